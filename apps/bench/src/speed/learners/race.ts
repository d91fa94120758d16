import { describeBackend } from "@ballast-rl/agents/internal";
import { formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import type { OptionsOf } from "@ballast-rl/core-mdp/options";
import { createRuntime } from "@ballast-rl/nn";
import * as v from "valibot";
import { columns, tell } from "../../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { beside, type Commands, installed, oneCore, pythonPeer, resultOf } from "../process.js";

/** Our program and the peers' take a task's arguments and the seconds to run for, and print a `Rate`. */
export interface LearnerSuite {
  /** The suite's field in the JSON, and the field that names each of its tasks. */
  readonly field: string;
  readonly key: string;
  readonly unit: string;
  readonly program: string;
  readonly peers: Readonly<Record<string, [module: string, script: string, ...args: string[]]>>;
  readonly tasks: Commands;
}

/** `simulatorShare` is the share of the time inside the environment's `step`. */
const rate = { stepsPerSecond: v.number(), simulatorShare: v.optional(v.number()) };
type Rate = OptionsOf<typeof rate>;

/** Each ratio is our speed over the peer's. */
type Race = Rate & { readonly peers: Record<string, { stepsPerSecond: number; ratio: number }> };

/** Beyond `--limit`, for a peer to load and compile, and for its slowest rounds. */
const SPARE_SECONDS = 60;

export async function timeLearners(suite: LearnerSuite, flags: SpeedFlags): Promise<SuiteResult> {
  const { backend } = await createRuntime();
  const { peers, absent } = installed(
    Object.entries(suite.peers).map(([name, peer]) => [name, pythonPeer(flags.python, ...peer)]),
  );
  const names = Object.keys(peers);
  const tasks = Object.keys(suite.tasks);
  const races = tasks.map((task) => race(suite, task, peers, flags));
  const rows = races.map(({ stepsPerSecond, simulatorShare: share, peers: theirs }, i) => [
    tasks[i],
    formatNumber(stepsPerSecond, 3),
    share === undefined ? "–" : formatShare(share, 2),
    ...names.map((name) => {
      const peer = theirs[name];
      return peer ? `${formatNumber(peer.stepsPerSecond, 3)} (${peer.ratio.toFixed(2)}×)` : "–";
    }),
  ]);
  const table = columns([
    ["Learner", `${suite.unit} a second`, "In the simulator", ...names],
    ...rows,
  ]);
  const text = `${table}\n\nThe fastest round in ${flags.repeats} fresh process(es). In brackets, our speed over a peer's.\n${describeBackend(backend)}`;
  const measured = races.map((one, i) => ({ [suite.key]: tasks[i], ...one }));
  return { fields: { backend, [suite.field]: measured }, text, absent };
}

/** The programs take turns on one core, and each keeps its best. */
function race(suite: LearnerSuite, task: string, peers: Commands, flags: SpeedFlags): Race {
  tell(`Timing ${task}`);
  const pin = oneCore();
  const limit = flags.limit + flags.seconds + SPARE_SECONDS;
  const run = (command: readonly string[]): Rate | string =>
    resultOf([...pin, ...command, ...suite.tasks[task], `${flags.seconds}`], rate, limit);
  let ours: Rate = { stepsPerSecond: 0 };
  const theirs = new Map<string, number>();
  for (let repeat = 0; repeat < flags.repeats; repeat++) {
    const latest = run([process.execPath, beside(suite.program)]);
    if (typeof latest === "string") throw new Error(`Timing ${task} failed: ${latest}`);
    if (latest.stepsPerSecond > ours.stepsPerSecond) ours = latest;
    for (const [name, command] of Object.entries(peers)) {
      const result = run(command);
      if (typeof result === "string") tell(`  ${name} does not count: ${result}.`);
      else theirs.set(name, Math.max(theirs.get(name) ?? 0, result.stepsPerSecond));
    }
  }
  const compared = [...theirs].map(([name, stepsPerSecond]) => [
    name,
    { stepsPerSecond, ratio: ours.stepsPerSecond / stepsPerSecond },
  ]);
  return { ...ours, peers: Object.fromEntries(compared) };
}
