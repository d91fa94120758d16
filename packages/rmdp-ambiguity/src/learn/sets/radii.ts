import type { RowDraws } from "../../quantile/sampled.js";
import { discoveredShare } from "../guarantee/likelihood.js";
import { tailRank } from "../posterior.js";
import type { SetNorm } from "./weights.js";

const EPOCH_RATIO = 1.3;

/**
 * The count and probability at which a Chernoff bound holds however the outcomes decided the count.
 * By Ville's inequality the bound for n holds at all later counts too, so geometric epochs share the probability.
 */
export function epochOf(tries: number, delta: number): [tries: number, delta: number] {
  if (tries === 0) return [0, delta];
  const epoch = Math.floor(Math.log(tries) / Math.log(EPOCH_RATIO));
  return [Math.min(tries, Math.ceil(EPOCH_RATIO ** epoch)), delta * discoveredShare(epoch + 1)];
}

/** The L1 distance from the truth that `tries` frequencies exceed with at most this probability. */
export function hoeffdingRadius(successors: number, tries: number, delta: number): number {
  return Math.sqrt((2 / tries) * (successors * Math.LN2 - Math.log(delta)));
}

/** Petrik and Russel's smaller radius. It bounds only sums in an order fixed beforehand, so not the L1 distance. */
export function monotoneRadius(successors: number, tries: number, delta: number): number {
  return Math.sqrt((2 / tries) * Math.log(successors / delta));
}

/** ln of each term of a bound on the probability that a weighted distance exceeds a radius. Weights are largest first. */
type LogTerms = (weights: Float64Array, tries: number, radius: number) => Float64Array;

function overSubsets(
  exponent: (weight: number, tries: number, radius: number) => number,
): LogTerms {
  return (weights, tries, radius) =>
    weights
      .subarray(0, -1)
      .map((weight, i) => (weights.length - i) * Math.LN2 - exponent(weight, tries, radius));
}

/** Russel's theorems 3.4.1, A.1.2 and 3.4.2. */
const BOUNDS = {
  hoeffding: overSubsets((w, n, radius) => (n * radius ** 2) / (2 * w ** 2)),
  bernstein: overSubsets((w, n, radius) => (3 * n * radius ** 2) / (6 * w ** 2 + 4 * radius * w)),
  linf: (weights, n, radius) => weights.map((w) => Math.LN2 - (2 * n * radius ** 2) / w ** 2),
} satisfies Record<string, LogTerms>;

/** The least radius at which a bound comes down to `delta`, by bisection. */
export function weightedRadius(
  bound: keyof typeof BOUNDS,
  weights: Float64Array,
  tries: number,
  delta: number,
): number {
  const sorted = weights.toSorted().reverse();
  const holds = (radius: number): boolean =>
    BOUNDS[bound](sorted, tries, radius).reduce((total, term) => total + Math.exp(term), 0) <=
    delta;
  // This much covers every distribution.
  let [low, high] = [0, 2 * sorted[0]];
  while (high - low > 1e-7 * high && high > 1e-12) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The distance from `centre` that a fresh draw exceeds with at most this probability (Russel's algorithms 1 and 2). */
export function credibleRadius(
  { count, rows }: RowDraws,
  centre: Float64Array,
  weights: Float64Array | undefined,
  norm: SetNorm,
  delta: number,
): number {
  const distances = new Float64Array(count);
  for (let draw = 0, at = 0; draw < count; draw++) {
    for (let i = 0; i < centre.length; i++) {
      const change = (weights?.[i] ?? 1) * Math.abs(rows[at++] - centre[i]);
      distances[draw] =
        norm === "l1" ? distances[draw] + change : Math.max(distances[draw], change);
    }
  }
  return distances.sort()[count - tailRank(delta, count)];
}
