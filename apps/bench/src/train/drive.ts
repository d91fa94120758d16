import { existsSync } from "node:fs";
import { InputError, type Learner, type Metrics, train } from "@ballast-rl/core-mdp";
import { formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import { freshFolder } from "../cli/run-folder.js";
import { stoppable } from "../cli/supervisor.js";
import { tell, withProgress } from "../cli/terminal.js";
import { type Config, readConfig, resumedConfig, type TrainFlags } from "./config.js";
import { TrainFolder } from "./folder.js";
import type { Journal } from "./journal.js";

export type ResumeFlags = Pick<TrainFlags, "out" | "force" | "resume" | "acceptChangedCode">;

export function claim(
  name: string,
  { env, data }: Config,
  flags: ResumeFlags,
): Promise<TrainFolder> {
  const out = typeof flags.resume === "string" ? flags.resume : flags.out;
  if (!flags.resume) {
    if (flags.acceptChangedCode) throw new InputError("--accept-changed-code goes with --resume.");
    return TrainFolder.forNewRun(out ?? freshFolder(name, data ?? env ?? ""), flags.force);
  }
  if (out === undefined || (flags.out ?? out) !== out)
    throw new InputError("--resume needs the one folder of the run, after it or after --out.");
  if (flags.force)
    throw new InputError("--force replaces a run and --resume goes on with it. Choose one.");
  return TrainFolder.forResuming(out);
}

/** @param isExtensible - Whether the run may be taken to more steps. */
export async function configToResume(
  folder: TrainFolder,
  asked: Config,
  isExtensible = true,
): Promise<Config> {
  const stored = folder.earlier("config.json");
  if (existsSync(stored)) return resumedConfig(await readConfig(stored), asked, isExtensible);
  // A run that was killed as it began has left nothing, and starts again.
  if ((asked.env ?? asked.data) === undefined)
    throw new InputError(`${folder.path} holds no run to resume.`);
  return asked;
}

/**
 * Trains to the end, or until an interrupt; returns whether it got there.
 *
 * @param assess - Gives what joins each line of metrics.
 * @param resumption - The command that goes on with the run.
 */
export async function drive(
  learner: Learner,
  journal: Journal,
  { steps, every }: Required<Pick<Config, "steps" | "every">>,
  resumption: string,
  assess?: () => Metrics,
): Promise<boolean> {
  const onMetrics = (metrics: Metrics): Promise<void> =>
    journal.record({ ...metrics, ...assess?.() }, learner.steps >= steps);
  const [started, first] = [performance.now(), learner.steps];

  function status(): string {
    const latest = journal.history.findLast((line) => "return" in line)?.return;
    const seconds =
      ((performance.now() - started) / 1000) * ((steps - learner.steps) / (learner.steps - first));
    const parts = [
      `${grouped(learner.steps)} of ${grouped(steps)} steps`,
      latest !== undefined && `return ${formatNumber(latest, 4)}`,
      seconds > 0 && seconds < Infinity && `${durationOf(seconds)} left`,
    ];
    return parts.filter(Boolean).join(", ");
  }

  const finished = await withProgress("Training", ({ onProgress }) => {
    const ticker = setInterval(() => onProgress(learner.steps / steps, status()), 200);
    return stoppable(
      (signal) => train(learner, { steps, every, signal, onMetrics }),
      `Go on from the last checkpoint with: ${resumption}`,
    ).finally(() => clearInterval(ticker));
  });
  if (finished) return true;
  await journal.checkpoint();
  tell(`ballast: stopped and saved. Go on with: ${resumption}`);
  return false;
}

function durationOf(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000
    ? `${Math.round(seconds / 60)} min`
    : `${formatNumber(seconds / 3600, 2)} h`;
}
