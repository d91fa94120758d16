import { sum } from "../vectors.js";
import type { Intervals } from "./mdp.js";

/** Bounds that miss 1 by less than this were rounded when they were written. */
const ROUNDING = 1e-6;

/**
 * Writes a nominal row: the point the same share of the way through every interval.
 * Bounds that miss a distribution only by rounding are rescaled.
 *
 * @returns What is wrong, if the intervals hold no distribution.
 */
export function centreOfIntervals(
  { lower, upper }: Intervals,
  start: number,
  end: number,
  nominal: Float64Array,
): string | undefined {
  const least = sum(lower, start, end);
  const most = sum(upper, start, end);
  if (least > 1 + ROUNDING) return `the lower bounds add up to ${show(least)}. Lower one of them.`;
  if (most < 1 - ROUNDING) return `the upper bounds add up to ${show(most)}. Raise one of them.`;

  const pinned = least >= 1 - 2 * Number.EPSILON ? lower : most <= 1 ? upper : undefined;
  const total = pinned === lower ? least : most;
  for (let t = start; t < end; t++) {
    if (pinned) nominal[t] = lower[t] = upper[t] = pinned[t] / total;
    else nominal[t] = lower[t] + ((upper[t] - lower[t]) * (1 - least)) / (most - least);
  }
  return undefined;
}

function show(total: number): string {
  return `${Number(total.toPrecision(10))}, so no distribution fits`;
}
