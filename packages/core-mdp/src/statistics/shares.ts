import { InputError } from "../errors.js";
import { sum } from "../vectors.js";
import {
  binomialInterval,
  confidenceOf,
  criticalT,
  type Estimate,
  type IntervalOptions,
  NO_INTERVAL,
} from "./estimate.js";
import { performanceProfile, probabilityOfImprovement, type ScoresByTask } from "./scores.js";

/** With so many degrees of freedom, Student's quantile is the normal one to six digits. */
const NORMAL_DEGREES = 1e7;

/**
 * A share of independent trials, such as episodes won, with Clopper and Pearson's exact interval.
 *
 * @example
 * estimateShare(5, 5); // 1, from 0.478 to 1
 */
export function estimateShare(
  count: number,
  trials: number,
  options: IntervalOptions = {},
): Estimate {
  if (![count, trials].every(Number.isSafeInteger) || count < 0 || count > trials || trials < 1)
    throw new InputError(`A share needs a whole count of some trials, not ${count} of ${trials}.`);
  const confidence = confidenceOf(options);
  return {
    value: count / trials,
    interval: trials > 1 ? binomialInterval(count, trials, confidence) : NO_INTERVAL,
  };
}

/** The `performanceProfile`, with a binomial interval at each threshold. Each holds alone, not all at once. */
export function estimateProfile(
  scores: ScoresByTask,
  thresholds: readonly number[],
  options: IntervalOptions = {},
): Estimate[] {
  const confidence = confidenceOf(options);
  const counts = scores.map(({ length }) => length);
  const trials = effectiveTrials(counts);
  return performanceProfile(scores, thresholds).map((value) => ({
    value,
    interval: counts.includes(1)
      ? NO_INTERVAL
      : binomialInterval(value * trials, trials, confidence),
  }));
}

/**
 * The `probabilityOfImprovement` θ, with Wilson's score interval for the variance θ(1 − θ) / min(m, n).
 * No two distributions give it a larger one (van Dantzig's bound), so the methods' spreads may differ.
 * A single run, set against several, is taken as exact.
 */
export function estimateImprovement(
  scores: ScoresByTask,
  rival: ScoresByTask,
  options: IntervalOptions = {},
): Estimate {
  const z = criticalT(confidenceOf(options), NORMAL_DEGREES);
  const value = probabilityOfImprovement(scores, rival);
  const counts = scores.map(({ length }, task) =>
    Math.min(...[length, rival[task].length].filter((count) => count > 1)),
  );
  if (counts.includes(Infinity)) return { value, interval: NO_INTERVAL };
  const ratio = z ** 2 / effectiveTrials(counts);
  const lowEnd = (share: number): number =>
    share ** 2 / (share + ratio / 2 + Math.sqrt(ratio * share * (1 - share) + ratio ** 2 / 4));
  return { value, interval: [lowEnd(value), 1 - lowEnd(1 - value)] };
}

/** How many trials give one share the variance that the mean of these tasks' shares has at most. */
function effectiveTrials(counts: readonly number[]): number {
  return counts.length ** 2 / sum(counts.map((count) => 1 / count));
}
