import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { tell } from "../../cli/terminal.js";
import type { SpeedFlags } from "../flags.js";
import { beside, type Commands, oneCore, resultOf } from "../process.js";
import { WORKLOADS } from "./workloads.js";

/** Float32 rounding moves the checked loss by about 1e-6 of itself, and one step by 1e-4 or more. */
const LOSS_TOLERANCE = 2e-5;

/** `seconds` is of one step, and `bareGflops` of a 256 × 256 × 256 product alone in the same process. */
const timing = { seconds: v.number(), loss: v.number(), bareGflops: v.optional(v.number(), 0) };
type Timing = SettingsOf<typeof timing>;

interface PeerResult extends Omit<Timing, "bareGflops"> {
  /** Its time over each of our back ends', so above 1 we are ahead. */
  readonly ratios: Readonly<Record<string, number>>;
}

export interface StepMeasurement {
  readonly workload: string;
  readonly description: string;
  readonly backends: Readonly<Record<string, Timing & { readonly gflops: number }>>;
  readonly peers: Readonly<Record<string, PeerResult>>;
}

/** Times a workload. The contenders take turns, and each keeps its best. */
export function measureStep(
  workload: string,
  problemFile: string,
  backends: readonly string[],
  peers: Commands,
  flags: SpeedFlags,
): StepMeasurement {
  const pin = oneCore();
  const ownRuns = new Map(backends.map((name) => [name, [] as Timing[]]));
  const peerRuns = new Map(Object.keys(peers).map((name) => [name, [] as Timing[]]));
  let expected = Number.NaN;
  for (let repeat = 0; repeat < flags.repeats; repeat++) {
    for (const [name, runs] of ownRuns) {
      const command = [process.execPath, beside("time-step.js"), name, workload];
      const run = resultOf(
        [...pin, ...command, `${flags.seconds}`],
        timing,
        60 + 5 * flags.seconds,
      );
      if (typeof run === "string") throw new Error(`Timing the ${name} back end failed: ${run}`);
      runs.push(run);
      expected = run.loss;
    }
    for (const [name, runs] of peerRuns) {
      const command = [...pin, ...peers[name], problemFile, `${flags.seconds}`];
      const run = resultOf(command, timing, flags.limit + flags.seconds);
      if (typeof run !== "string" && Math.abs(run.loss / expected - 1) <= LOSS_TOLERANCE)
        runs.push(run);
      else {
        const why = typeof run === "string" ? run : `its loss is ${run.loss}, not ${expected}`;
        tell(`  ${name} does not count: ${why}.`);
        peerRuns.delete(name);
      }
    }
  }

  const { description, flops } = WORKLOADS[workload];
  const own = [...ownRuns].map(([name, runs]) => {
    const { seconds, loss, bareGflops } = best(runs);
    return [name, { seconds, loss, gflops: flops / seconds / 1e9, bareGflops }] as const;
  });
  const others = [...peerRuns].map(([name, runs]) => {
    const { seconds, loss } = best(runs);
    const ratios = Object.fromEntries(
      own.map(([backend, ours]) => [backend, seconds / ours.seconds]),
    );
    return [name, { seconds, loss, ratios }] as const;
  });
  return {
    workload,
    description,
    backends: Object.fromEntries(own),
    peers: Object.fromEntries(others),
  };
}

function best(runs: readonly Timing[]): Timing {
  return {
    seconds: Math.min(...runs.map((run) => run.seconds)),
    loss: runs[0].loss,
    bareGflops: Math.max(...runs.map((run) => run.bareGflops)),
  };
}
