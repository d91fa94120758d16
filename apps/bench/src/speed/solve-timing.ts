import { spawnSync } from "node:child_process";
import { InputError } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";

/** What one run in a fresh process measured, in seconds, and the value that it found. */
export interface Timing {
  readonly load: number;
  readonly solve: number;
  readonly value: number;
}

/** The fields of `ballast solve --json` that the suites read. Infinite numbers are strings there. */
interface Printed {
  readonly seconds: Omit<Timing, "value">;
  readonly return: number | string;
  readonly errorBound: number | string;
  readonly values: readonly (number | string)[];
  readonly converged: boolean;
  readonly sweeps: number;
  readonly transitions: number;
  readonly peakBytes: number;
}

export interface OwnTiming
  extends Timing,
    Pick<Printed, "converged" | "sweeps" | "transitions" | "peakBytes"> {
  readonly errorBound: number;
}

/** Linux starts a child's peak memory at its parent's size, so a small shell stands between them. */
const SMALL_PARENT = process.platform === "linux" ? ["sh", "-c", '"$@"; exit $?', "sh"] : [];

/**
 * Runs `ballast solve` in a fresh process.
 *
 * @param of - Whose value to keep: the first state's, or that of the initial distribution.
 */
export function timeSolve(args: readonly string[], of: "first" | "initial"): OwnTiming {
  const [program, ...words] = [...SMALL_PARENT, process.execPath, process.argv[1], "solve"];
  const run = spawnSync(program, [...words, "--json", ...args], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (run.status === 2) throw new InputError(run.stderr.trim().replace(/^ballast: /m, ""));
  // A solve that does not converge fails too, but prints its result.
  if (!run.stdout?.endsWith("}\n"))
    throw new Error(`Solving ${args[0]} failed: ${run.error?.message ?? run.stderr}`);
  const printed: Printed = JSON.parse(run.stdout);
  const { seconds, converged, sweeps, transitions, peakBytes } = printed;
  const value = Number(of === "first" ? printed.values[0] : printed.return);
  const errorBound = Number(printed.errorBound);
  return { ...seconds, value, errorBound, converged, sweeps, transitions, peakBytes };
}

/** The first run, with the median times of all. */
export function typical<Run extends Timing>(runs: readonly Run[]): Run {
  const median = (key: "load" | "solve"): number =>
    runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
  return { ...runs[0], load: median("load"), solve: median("solve") };
}

/** A peer's time over ours, so above 1 we are ahead. */
export interface Ratios {
  readonly solveRatio: number;
  readonly loadRatio: number;
}

export function ratiosOf(theirs: Timing, ours: Timing): Ratios {
  return { solveRatio: theirs.solve / ours.solve, loadRatio: theirs.load / ours.load };
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(meanOf(ratios.map(Math.log)));
}
