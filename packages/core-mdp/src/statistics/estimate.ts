import betainc from "@stdlib/math-base-special-betainc";
import { is, type OptionsOf, option, parseOptions } from "../options.js";

export type Interval = readonly [low: number, high: number];

/** A statistic of some runs, and where it would probably lie with many more. */
export interface Estimate {
  readonly value: number;
  /** Both ends are NaN if the runs give no interval, as a single run does not. */
  readonly interval: readonly [low: number, high: number];
}

export const NO_INTERVAL: Interval = [Number.NaN, Number.NaN];

export const intervalOptions = {
  confidence: option(is.openShare, 0.95, "Confidence level of the interval."),
};
export type IntervalOptions = OptionsOf<typeof intervalOptions>;

export function confidenceOf(options: IntervalOptions): number {
  return parseOptions(intervalOptions, options).confidence;
}

/** The t with P(|T| ≤ t) = confidence, from P(|T| > t) = Iₓ(ν/2, 1/2) at x = ν / (ν + t²). */
export function criticalT(confidence: number, degrees: number): number {
  const x = betaQuantile(1 - confidence, degrees / 2, 0.5);
  return Math.sqrt((degrees * (1 - x)) / x);
}

/** Clopper and Pearson's interval. The counts need not be whole. */
export function binomialInterval(count: number, trials: number, confidence: number): Interval {
  const lowEnd = (hits: number): number =>
    hits > 0 ? betaQuantile((1 - confidence) / 2, hits, trials - hits + 1) : 0;
  return [lowEnd(count), 1 - lowEnd(trials - count)];
}

/** By bisection, to the last bit of a number near 1. */
function betaQuantile(probability: number, a: number, b: number): number {
  let [low, high] = [0, 1];
  while (high - low > Number.EPSILON) {
    const middle = (low + high) / 2;
    if (betainc(middle, a, b) < probability) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
