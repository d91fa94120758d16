import { returnsOf } from "../estimate/returns.js";
import { type LogSample, wholeOf } from "../estimate/sample.js";
import type { StagedPolicy } from "../estimate/values.js";
import type { LogProblem } from "../problem/problem.js";
import { episodeBound } from "./episode-bound.js";
import { type ModelBound, modelBound } from "./model-bound.js";
import { type Side, worstReturnOf } from "./range-bounds.js";

/** What a log leaves standing for a bound to rest on. */
export interface Grounds {
  /** That the state and action tell all about what follows. */
  readonly markov: boolean;
  /** That current practice depends on the state alone. */
  readonly stationary: boolean;
  /** That episodes have propensities, and did not choose the policy. */
  readonly weighable: boolean;
  /** The states in which the policy copies the frequencies of those very episodes. */
  readonly borrowed: ReadonlySet<number>;
}

export function noBound({ layout }: LogProblem): ModelBound {
  return { values: new Float64Array(layout.mdp.stateCount).fill(-Infinity), return: -Infinity };
}

/** The share of the failure probability that goes to the bound from episodes, where there is one. */
const EPISODES_SHARE = { logged: 0.85, weighted: 0.5 };

/**
 * The better of a model's lower bound on a return and that from whole episodes.
 *
 * @param independent - Data that did not choose the policy.
 * @param forModel - The model's bound covers every policy, so it may use more.
 */
export function returnBound(
  problem: LogProblem,
  { markov, stationary, weighable, borrowed }: Grounds,
  independent: LogSample,
  policy: StagedPolicy | "logged",
  side: Side,
  failure: number,
  forModel = wholeOf(problem),
): ModelBound {
  const logged = policy === "logged";
  // A structure gives mean rewards, which put no bounds on the logged ones.
  const usable = problem.rewards.source !== "structure" && (logged ? !problem.initial : weighable);
  const episodes = usable ? independent.episodes : undefined;
  const share = episodes ? EPISODES_SHARE[logged ? "logged" : "weighted"] : 0;
  const ranged = problem.rewards.range ?? problem.returnRange;
  const bounded = problem.layout.unseen < 0 || worstReturnOf(problem, side) > -Infinity;
  const model =
    ranged && bounded && markov && (stationary || !logged)
      ? modelBound(problem, forModel, policy, side, (1 - share) * failure)
      : noBound(problem);
  if (!episodes) return model;
  const returns = returnsOf(problem, episodes, policy, borrowed);
  const direct = episodeBound(problem, returns, logged, side, share * failure);
  return { values: model.values, return: Math.max(model.return, direct) };
}

/** One-sided bounds on a policy's return less that of current practice. */
export function gainBound(
  problem: LogProblem,
  grounds: Grounds,
  sample: LogSample,
  policy: StagedPolicy,
  failure: number,
): [lower: number, upper: number] {
  const from = (side: Side): number =>
    returnBound(problem, grounds, sample, policy, side, failure / 2, sample).return +
    returnBound(problem, grounds, wholeOf(problem), "logged", -side as Side, failure / 2).return;
  return [from(1), -from(-1)];
}
