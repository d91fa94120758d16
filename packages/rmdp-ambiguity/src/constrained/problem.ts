import { InputError, type Mdp, type PolicyTable } from "@ballast-rl/core-mdp";
import { isTerminal } from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";
import { isArrayLike, MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { l1Ball } from "../sets/l1.js";
import { byTransition } from "../sets/parameters.js";
import { ambiguitySet, evaluateRobust, type RobustSolution, solveRobust } from "../solve/robust.js";

/** One cost for each of the model's transitions in order, or a function of their ids. */
export type Costs = ArrayLike<number> | ((state: string, action: string, next: string) => number);

/** A policy's return and cost, each against its own worst case. */
export interface ConstrainedScore {
  readonly return: number;
  readonly cost: number;
  /** Bounds the error of both. */
  readonly errorBound: number;
  /** Whether the cost is proved to be within the budget, with its error counted against it. */
  readonly feasible: boolean;
}

export const problemOptions = {
  costs: required(
    is.valueThat<Costs>(
      "an array with a cost for each transition, or a function",
      (costs) => typeof costs === "function" || isArrayLike(costs),
    ),
    "Cost of each transition, as an array in the model's order or a function of its ids.",
  ),
  discount: required(is.belowOne, "Discount factor γ of rewards and costs, below 1."),
  budget: option(
    is.finite,
    undefined,
    "Largest discounted cost allowed in the worst case. Without it, costs are measured and not limited.",
  ),
  ambiguity: option(
    ambiguitySet,
    undefined,
    "Transition models that nature may choose from. Without it, the model is taken as exact.",
  ),
};
/** Earn the most in the worst case, while the worst case of the discounted cost stays in budget. */
export type ConstrainedProblem = OptionsOf<typeof problemOptions>;

/** A checked problem. Costs are the negative rewards of a second model, so nature wants less of both. */
export interface Signals {
  readonly reward: Mdp;
  readonly safety: Mdp;
  readonly budget: number;
  readonly robust: { readonly discount: number; readonly ambiguity: AmbiguitySet };
}

/** @param problem - Already checked against `problemOptions`. */
export function signalsOf(mdp: Mdp, problem: ConstrainedProblem): Signals {
  const { costs, discount, budget = Infinity, ambiguity = l1Ball(0) } = problem;
  if (ambiguity.prepare(mdp).rewardRange)
    throw new InputError(
      `This ${ambiguity.name} set brings rewards of its own, whose costs are unknown. Use a set around the model's rows, without an unlistedReward.`,
    );
  const safety = paying(mdp, byTransition(mdp, "cost", costs, negatedCost));
  if (ambiguity.name === "global") requireSameEnds(mdp, safety);
  return { reward: mdp, safety, budget, robust: { discount, ambiguity } };
}

/** `globalSet` leaves a loop that pays nothing alone, and would otherwise differ between the signals. */
function requireSameEnds(reward: Mdp, safety: Mdp): void {
  const unclear = reward.stateIds.find((_, s) => isTerminal(reward, s) !== isTerminal(safety, s));
  if (unclear === undefined) return;
  throw new InputError(
    `State ${quote(unclear)} only loops, with a reward or a cost but not both, so the global set cannot tell whether episodes terminate there. Use another set.`,
  );
}

export function paying(mdp: Mdp, reward: Float64Array): Mdp {
  return { ...mdp, reward, payouts: undefined };
}

function negatedCost(cost: unknown, what: () => string): number {
  if (typeof cost === "number" && Math.abs(cost) <= MAX_REWARD) return 0 - cost;
  throw new InputError(`${what()} must be a number within ±${MAX_REWARD}, not ${cost}.`);
}

/** Russel's equation 5.5: the model that pays r − λ·cost. */
export function combined({ reward, safety }: Signals, multiplier: number): Mdp {
  const rewards = reward.reward.map((paid, t) => paid + multiplier * safety.reward[t]);
  return paying(reward, rewards);
}

export function scoreOf(signals: Signals, policy: PolicyTable): ConstrainedScore {
  const earned = evaluateRobust(signals.reward, policy, signals.robust);
  const safe = evaluateRobust(signals.safety, policy, signals.robust);
  const cost = 0 - safe.return;
  return {
    return: earned.return,
    cost,
    errorBound: Math.max(earned.errorBound, safe.errorBound),
    feasible: cost + safe.errorBound <= signals.budget,
  };
}

/**
 * Scores a policy exactly. The model that is worst for its return is seldom the one that is worst
 * for its cost, so nature plays once for each.
 *
 * @example
 * evaluateConstrained(mdp, policy, { costs, budget: 2, discount: 0.9, ambiguity: l1Ball(0.2) });
 */
export function evaluateConstrained(
  mdp: Mdp,
  policy: PolicyTable,
  problem: ConstrainedProblem,
): ConstrainedScore {
  return scoreOf(signalsOf(mdp, parseOptions(problemOptions, problem)), policy);
}

/** The policy of least worst-case cost, with its score. If that is over the budget, so is every policy's. */
export function solveSafest(
  mdp: Mdp,
  problem: ConstrainedProblem,
): ConstrainedScore & { readonly policy: PolicyTable } {
  const signals = signalsOf(mdp, parseOptions(problemOptions, problem));
  const { policy } = solveRobust(signals.safety, signals.robust);
  return { policy, ...scoreOf(signals, policy) };
}

const combinedOptions = { ...problemOptions, multiplier: is.nonNegative };

/**
 * The combined backup: solves the robust model that pays r − multiplier·cost. One nature must then
 * serve both signals, so the result proves nothing about the budget: use `evaluateConstrained`.
 */
export function solveCombined(
  mdp: Mdp,
  problem: ConstrainedProblem & { readonly multiplier: number },
): RobustSolution {
  const signals = signalsOf(mdp, parseOptions(combinedOptions, problem));
  return solveRobust(combined(signals, problem.multiplier), signals.robust);
}
