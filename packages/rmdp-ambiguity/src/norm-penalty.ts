import { sum } from "@ballast-rl/core-mdp/statistics";

export const NORMS = ["l1", "l2", "linf"] as const;
export type PenaltyNorm = (typeof NORMS)[number];

/**
 * The most that a change of probabilities of norm 1 can lower Σ p·v, if they may turn negative:
 * the least dual norm of v − w over all constants w. A model-free learner subtracts it, times its radius.
 *
 * @example
 * normPenalty([0, 1, 3, 7], "l1"); // 3.5
 */
export function normPenalty(values: ArrayLike<number>, norm: PenaltyNorm): number {
  const { length } = values;
  if (norm === "linf") {
    const sorted = Float64Array.from(values).sort();
    return sum(sorted, Math.ceil(length / 2)) - sum(sorted, 0, Math.floor(length / 2));
  }
  const mean = sum(values) / length;
  let [low, high, squares] = [Infinity, -Infinity, 0];
  for (let i = 0; i < length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
    squares += (values[i] - mean) ** 2;
  }
  return norm === "l1" ? (high - low) / 2 : Math.sqrt(squares);
}
