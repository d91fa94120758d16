import * as v from "valibot";
import { type Check, type OptionsOf, option, parseOptions } from "../options.js";
import {
  binomialInterval,
  confidenceOf,
  type Estimate,
  type IntervalOptions,
  intervalOptions,
  NO_INTERVAL,
} from "./estimate.js";
import { averageOf, marginsOf, type RunSample } from "./influence.js";
import type { ScoresByTask } from "./scores.js";

const meanOptions = {
  ...intervalOptions,
  range: option(
    v.strictTuple([v.number("a number"), v.number("a number")], "two numbers") as Check<
      readonly [low: number, high: number]
    >,
    undefined,
    "Lowest and highest possible score. It is ignored if a score lies outside it.",
  ),
};
export type MeanOptions = OptionsOf<typeof meanOptions>;

/** Sums of the same rewards in another order differ by less than this share. */
const ROUNDING = 1e-12;

/**
 * The mean of independent scores, with Student's t interval, cut to the `range`.
 *
 * Equal scores do not show how far another might lie, so they give an interval only with a `range`:
 * as many may lie at either end of it as the binomial interval allows.
 *
 * @example
 * estimateMean([1, 2, 3, 4, 5]); // 3, from 1.04 to 4.96
 * estimateMean([500, 500, 500, 500, 500], { range: [0, 500] }); // 500, from 239 to 500
 */
export function estimateMean(scores: ArrayLike<number>, options: MeanOptions = {}): Estimate {
  const { confidence, range } = parseOptions(meanOptions, options);
  const runs = Array.from(scores);
  const { value, interval } = estimateOf({ runs: { all: runs }, average: "mean" }, confidence);
  const isEqual = runs.every((run) => Math.abs(run - value) <= ROUNDING * Math.abs(value));
  if (!range || runs.length < 2 || runs.some((run) => run < range[0] || run > range[1]))
    return { value, interval: isEqual ? NO_INTERVAL : interval };
  if (!isEqual)
    return { value, interval: [Math.max(interval[0], range[0]), Math.min(interval[1], range[1])] };
  const [, unseen] = binomialInterval(0, runs.length, confidence);
  const towards = (end: number): number => value + unseen * (end - value);
  return { value, interval: [towards(range[0]), towards(range[1])] };
}

/**
 * The interquartile mean of all tasks' runs. Its margin is Yuen's for a trimmed mean, or Student's for
 * the plain mean if that is wider, as it is when a few runs fail. Differences between the tasks add no
 * width. Runs that are equal within each task give no interval.
 */
export function estimateInterquartileMean(
  scores: ScoresByTask,
  options: IntervalOptions = {},
): Estimate {
  const runs = Object.fromEntries(scores.entries());
  return estimateOf({ runs, average: "interquartile-mean" }, confidenceOf(options));
}

function estimateOf(sample: RunSample, confidence: number): Estimate {
  const average = averageOf(sample, confidence);
  const [below, above] = marginsOf([[average, 1]], confidence);
  const { value } = average;
  return { value, interval: below + above > 0 ? [value - below, value + above] : NO_INTERVAL };
}
