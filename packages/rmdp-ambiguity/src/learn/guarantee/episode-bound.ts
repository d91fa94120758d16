import { sum } from "@ballast-rl/core-mdp/statistics";
import betainc from "@stdlib/math-base-special-betainc";
import type { EpisodeReturn } from "../estimate/returns.js";
import type { LogProblem } from "../problem/problem.js";
import { meanLowerBound } from "./likelihood.js";
import { endOf, type Side, worstReturnOf, worstValueOf } from "./range-bounds.js";

/** For current practice, the share of the failure probability that goes to the bound for little variance. */
const BETTING_SHARE = 0.2;

/**
 * A lower confidence bound on a return from whole episodes, which needs no Markov state. With
 * importance weights w, the mean of w·(G − lowest) is at most the policy's return less the lowest
 * (Thomas, Theocharous and Ghavamzadeh, "High Confidence Off-Policy Evaluation").
 *
 * @param returns - Of episodes that did not choose the policy.
 * @param unweighted - Whether they are current practice's own.
 */
export function episodeBound(
  problem: LogProblem,
  returns: readonly EpisodeReturn[],
  unweighted: boolean,
  side: Side,
  failure: number,
): number {
  const [lowest, highest] = [worstReturnOf(problem, side), -worstReturnOf(problem, -side as Side)];
  if (lowest === -Infinity || returns.length === 0) return lowest;
  const worstReward = endOf(problem.rewards.range, side);
  const gains = returns.map(({ earned, guessed, missing, tail, stepsLeft, weight, borrows }) => {
    if (borrows) return 0;
    const rest =
      (missing && missing * worstReward) + (tail && tail * worstValueOf(problem, side, stepsLeft));
    return weight * Math.max(0, side * (earned - guessed) + rest - lowest);
  });
  const capped = unweighted && highest < Infinity;
  const ones = gains.map(() => 1);
  const betting = meanLowerBound(gains, ones, 0, capped ? failure * BETTING_SHARE : failure);
  const binomial = capped
    ? bentkusLowerBound(gains, highest - lowest, failure * (1 - BETTING_SHARE))
    : 0;
  return Math.min(highest, lowest + Math.max(betting, binomial));
}

/** Values in [0, width] have a tail at most e times the binomial's (Bentkus, "On Hoeffding's Inequalities"). */
function bentkusLowerBound(values: readonly number[], width: number, failure: number): number {
  const successes = Math.min(values.length, Math.floor(sum(values) / width));
  if (!(successes > 0)) return 0;
  let [safe, unsafe] = [0, successes / values.length];
  while (unsafe - safe > 1e-12) {
    const middle = (safe + unsafe) / 2;
    if (Math.E * betainc(middle, successes, values.length - successes + 1) <= failure)
      safe = middle;
    else unsafe = middle;
  }
  return width * safe;
}
