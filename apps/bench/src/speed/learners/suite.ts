import { describeBackend } from "@ballast-rl/agents/internal";
import { grouped } from "@ballast-rl/core-mdp/format";
import { createRuntime } from "@ballast-rl/nn";
import * as v from "valibot";
import { columns, tell } from "../../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { beside, hasPythonModule } from "../process.js";
import { type Race, race } from "../race.js";
import { LEARNING_TASKS, type LearningTaskName } from "./tasks.js";

/** Each peer's Python module. */
const PEERS = { "stable-baselines3": "stable_baselines3", sbx: "sbx" };

interface Measurement extends Race {
  readonly task: LearningTaskName;
  /** Of our time, the share inside the environment's `step`. */
  readonly simulatorShare: number;
}

/** Times whole learners, with their environments, beside each peer. */
export async function timeLearners(flags: SpeedFlags): Promise<SuiteResult> {
  const { backend } = await createRuntime();
  const present = Object.entries(PEERS).filter(([, module]) =>
    hasPythonModule(flags.python, module),
  );
  const names = present.map(([name]) => name);
  const absent = Object.keys(PEERS).filter((name) => !names.includes(name));
  if (absent.length > 0) tell(`Not installed, so left out: ${absent.join(", ")}.`);

  const learners = (Object.keys(LEARNING_TASKS) as LearningTaskName[]).map((task) =>
    measure(task, present, flags),
  );
  const speed = (stepsPerSecond: number): string => grouped(Math.round(stepsPerSecond));
  const rows = learners.map(({ task, stepsPerSecond, simulatorShare, peers }) => [
    task,
    speed(stepsPerSecond),
    `${(100 * simulatorShare).toFixed(0)}%`,
    ...names.map((name) =>
      peers[name] ? `${speed(peers[name].stepsPerSecond)} (${peers[name].ratio.toFixed(2)}×)` : "–",
    ),
  ]);
  const table = columns([["Learner", "Steps a second", "In the simulator", ...names], ...rows]);
  const text = `${table}\n\nThe fastest round in ${flags.repeats} fresh process(es). In brackets, our speed over a peer's.\n${describeBackend(backend)}`;
  return { fields: { backend, learners }, text, absent };
}

function measure(
  task: LearningTaskName,
  peers: readonly [string, string][],
  flags: SpeedFlags,
): Measurement {
  const { method, env, round } = LEARNING_TASKS[task];
  const script = [flags.python, beside("peers/learner_speed.py")];
  const commands = peers.map(
    ([name, module]) => [name, [...script, module, method, env, `${round}`]] as const,
  );
  const own = [process.execPath, beside("time-learner.js"), task];
  return { task, ...race(task, own, { simulatorShare: v.number() }, commands, flags) };
}
