import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { tell } from "../../cli/terminal.js";
import type { SpeedFlags } from "../flags.js";
import { resultOf } from "../process.js";
import { type OwnTiming, type Ratios, ratiosOf, timeSolve, typical } from "../solve-timing.js";
import type { Query } from "./queries.js";

/** A stored value may be of an interval model, on which Storm stops short by about this share. */
const STORED_PRECISION = 1e-4;

const stormTiming = {
  load: v.number(),
  solve: v.number(),
  peakBytes: v.number(),
  value: v.pipe(v.union([v.number(), v.literal("Infinity")]), v.transform(Number)),
  /** The relative error allowed to the value. */
  precision: v.number(),
};
type StormTiming = SettingsOf<typeof stormTiming>;

export interface Measurement extends OwnTiming {
  /** `memoryRatio` is Storm's peak over ours, as the other ratios are. */
  readonly storm?: StormTiming & Ratios & { readonly memoryRatio: number };
  /** Why an installed Storm has no timing. */
  readonly stormFailure?: string;
  /** Storm's value, from this run or else from the query. */
  readonly reference?: number;
  /** Whether we converged to within both solvers' errors of the reference. */
  readonly agrees?: boolean;
}

/** Times a query on a plain DRN file. Our runs alternate with Storm's, and medians are kept. */
export function measure(
  query: Query,
  storm: readonly string[] | undefined,
  { repeats, limit }: SpeedFlags,
): Measurement {
  const { file, criterion, agent, target } = query;
  const rewards = query.rewards === undefined ? [] : [query.rewards];
  const flags = [`--criterion=${criterion}`, `--agent=${agent}`, `--target=${target}`];
  const args = [file, "--format=drn", ...flags, ...rewards.map((name) => `--rewards=${name}`)];

  const own: OwnTiming[] = [];
  const rival: StormTiming[] = [];
  let stormFailure: string | undefined;
  while (own.length < repeats) {
    own.push(timeSolve(args, "initial"));
    if (!storm || stormFailure) continue;
    const command = [...storm, file, criterion, agent, target, ...rewards];
    const run = resultOf(command, stormTiming, limit);
    if (typeof run === "string") stormFailure = run;
    else rival.push(run);
  }

  const ours = typical(own);
  if (rival.length === 0) {
    if (stormFailure) tell(`  Storm does not count: ${stormFailure}.`);
    return { ...ours, stormFailure, ...compared(ours, query.storm, STORED_PRECISION) };
  }
  const theirs = typical(rival);
  const memoryRatio = theirs.peakBytes / ours.peakBytes;
  return {
    ...ours,
    storm: { ...theirs, ...ratiosOf(theirs, ours), memoryRatio },
    ...compared(ours, theirs.value, theirs.precision),
  };
}

function compared(
  { value, errorBound, converged }: OwnTiming,
  reference: number | undefined,
  precision: number,
): Pick<Measurement, "reference" | "agrees"> {
  if (reference === undefined) return {};
  const allowed = errorBound + precision * Math.min(Math.abs(value), Math.abs(reference));
  const isClose = value === reference || Math.abs(value - reference) <= allowed;
  return { reference, agrees: converged && isClose };
}
