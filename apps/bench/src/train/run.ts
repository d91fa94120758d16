import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, Random, train } from "@ballast-rl/core-mdp";
import { jsonText, printJson } from "../cli/json.js";
import { freshFolder, RunFolder } from "../cli/run-folder.js";
import { columns, printable, progressBar, tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import type { Fact } from "../report/blocks.js";
import { counted, formatNumber } from "../report/format.js";
import {
  type Config,
  everyFor,
  FORMAT_VERSION,
  readConfig,
  requestedConfig,
  resumedConfig,
  type TrainFlags,
} from "./config.js";
import { FILES, Journal } from "./folder.js";
import type { OfflineTrainMethod, Problem, Trainee, TrainMethod } from "./method.js";
import { trainMethodNamed } from "./methods.js";
import { openProblem } from "./problem.js";
import { Provenance } from "./provenance.js";

type Resolved = Config & Required<Pick<Config, "seed" | "steps" | "every" | "options">>;

/** Runs `ballast train`. */
export async function runTrain(name: string, flags: TrainFlags): Promise<void> {
  // A wrong name is the first thing to mend.
  trainMethodNamed(name);
  const given = typeof flags.resume === "string" ? flags.resume : flags.out;
  const requested = await configFor(name, flags, given);
  const method = trainMethodNamed(name, requested.env);
  const { config, problem } = await resolve(method, requested);
  const out = given ?? freshFolder(name, config.data ?? config.env ?? "");
  const folder = await RunFolder.claim(out, FILES, flags.force || flags.resume !== undefined);
  for (const note of problem.notes) tell(`Note: ${note}`);

  const started = performance.now();
  const trainee = await problem.prepare(
    new Random(config.seed),
    (flags.resume && folder.pathOf("dynamics.safetensors")) || undefined,
  );
  const journal = new Journal(folder, trainee.learner, new Provenance(config, requested, problem));
  if (!flags.resume) await folder.write({});
  await journal.restore(config.steps);
  for (const stale of [problem.policyFile, "result.json", "report.html"] as const)
    await folder.remove(stale);
  if (trainee.dynamics) await folder.save("dynamics.safetensors", trainee.dynamics);
  await folder.save("config.json", [
    jsonText({ formatVersion: FORMAT_VERSION, ...config, versions: VERSIONS }, 2),
  ]);
  if (!(await learn(trainee, journal, config))) {
    tell(`ballast: stopped and saved. Go on with: ballast train ${name} --resume ${out}`);
    process.exitCode = 1;
    return;
  }
  const seconds = (performance.now() - started) / 1000;

  const { steps } = trainee.learner;
  const {
    policy: content,
    finalReturn,
    fields,
    figures,
    shortfall,
    sections,
  } = await trainee.conclude();
  const [policy, report] = [folder.pathOf(problem.policyFile), folder.pathOf("report.html")];
  const result = {
    formatVersion: FORMAT_VERSION,
    method: name,
    steps,
    seconds,
    finalReturn,
    ...fields,
    policy,
    report,
  };
  const about: Fact[] = [
    ["Method", `${name}: ${method.description}`],
    [config.data ? "Data" : "Environment", `${config.data ?? config.env} (${problem.summary})`],
    ["Goal", trainee.goal],
    ["Trained", `${counted(steps, "step")} from seed ${config.seed}`],
  ];
  const { reportOf } = await import("./report.js");
  const shown = {
    config,
    goal: trainee.goal,
    figures,
    about,
    notes: problem.notes,
    policyFile: problem.policyFile,
  };
  await folder.save(problem.policyFile, content);
  await folder.save("result.json", [jsonText(result)]);
  await folder.save("report.html", [
    reportOf({ ...shown, sections: await sections(journal.history) }),
  ]);

  if (flags.json) await printJson(result);
  else {
    const took = `${formatNumber(seconds, 2)} s${flags.resume ? " since it was resumed" : ""}`;
    console.log(`${columns(about)}, in ${took}\n\n${columns(figures)}\n`);
    console.log(`Policy: ${printable(policy)}\nReport: ${printable(report)}`);
  }
  if (shortfall) {
    tell(`ballast: ${shortfall}`);
    process.exitCode = 1;
  }
}

async function configFor(
  name: string,
  flags: TrainFlags,
  out: string | undefined,
): Promise<Config> {
  const requested = await requestedConfig(name, flags);
  if (!flags.resume) return requested;
  if (out === undefined || (flags.out ?? out) !== out)
    throw new InputError("--resume needs the one folder of the run, after it or after --out.");
  if (flags.force)
    throw new InputError("--force replaces a run and --resume goes on with it. Choose one.");
  const stored = join(out, "config.json");
  if (existsSync(stored)) return resumedConfig(await readConfig(stored), requested);
  // A run that was killed as it began has left nothing, and starts again. Other results are not its to replace.
  await RunFolder.claim(out, FILES);
  if ((requested.env ?? requested.data) === undefined)
    throw new InputError(`${out} holds no run to resume.`);
  return requested;
}

/** Opens the environment or the data set, and fills in every default. */
async function resolve(
  method: TrainMethod | OfflineTrainMethod,
  config: Config,
): Promise<{ config: Resolved; problem: Problem }> {
  const problem = await openProblem(method, config);
  const { seed = 0, every = everyFor(problem.settled.steps) } = config;
  return { config: { ...config, seed, every, ...problem.settled }, problem };
}

/** Trains to the end, or until an interrupt; returns whether it got there. */
async function learn(
  trainee: Trainee,
  journal: Journal,
  { steps, every }: Resolved,
): Promise<boolean> {
  const { learner } = trainee;
  const bar = progressBar("Training");
  const ticker = setInterval(() => bar.show(learner.steps / steps), 200);
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    await train(learner, {
      steps,
      every,
      signal: interrupt.signal,
      onMetrics: (metrics) => journal.record({ ...metrics, ...trainee.assess() }),
    });
    return true;
  } catch (error) {
    if (error !== interrupt.signal.reason) throw error;
    await journal.checkpoint();
    return false;
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    clearInterval(ticker);
    bar.clear();
  }
}
