import type { PolicyTable } from "@ballast-rl/core-mdp";
import { extentOf, sum } from "@ballast-rl/core-mdp/statistics";
import { type LogSample, startsOf } from "../estimate/sample.js";
import type { StagedPolicy } from "../estimate/values.js";
import { isActive } from "../problem/layout.js";
import type { LogProblem } from "../problem/problem.js";
import { discoveredShare } from "./likelihood.js";
import {
  endOf,
  returnLowerBounds,
  type Side,
  worstReturnOf,
  worstValueOf,
} from "./range-bounds.js";
import { type ConfidenceRow, rowOf } from "./rows.js";
import { type Rows, solveRows, worstValues } from "./solve-rows.js";
import {
  type Decision,
  listedTally,
  rewardLowerBound,
  seenTally,
  worstOutcomeOf,
} from "./tallies.js";

/** Lower confidence bounds, which hold together. They are −∞ where there is none. */
export interface ModelBound {
  readonly values: Float64Array;
  readonly return: number;
}

/** The share of the failure probability that goes to where episodes start. */
export const START_SHARE = 0.1;

/**
 * A policy's worst case over confidence sequences for every pair's outcomes. These hold for all
 * policies at once, so the policy may have been chosen from the same sample.
 *
 * @param policy - For current practice, whose probabilities are unknown, each state's rows are pooled.
 */
export function modelBound(
  problem: LogProblem,
  sample: LogSample,
  policy: StagedPolicy | "logged",
  side: Side,
  failure: number,
): ModelBound {
  const { layout, horizon, returnRange } = problem;
  const { sets, lowerBounds, isBounded } = rowsOf(problem, sample.counts, policy, side, failure);
  const solved = worstValues(problem, { sets, lowerBounds }, policy);
  const starts = problem.initial ?? startsOf(problem, sample);
  const values = solved.map((value, state) => {
    if (layout.terminal.has(state)) return 0;
    const trivial = starts[state] > 0 ? worstReturnOf(problem, side) : worstValueOf(problem, side);
    // A range of returns over a horizon says nothing of starting anywhere else.
    const covered = horizon === undefined || !returnRange || isListed(problem) || starts[state] > 0;
    return isBounded(state) && covered ? Math.max(value, trivial) : trivial;
  });
  return { values, return: startBound(problem, sample, values, side, failure * START_SHARE) };
}

/** The policy whose guarantee would be highest with these counts. It needs a structure with rewards. */
export function safestPolicy(
  problem: LogProblem,
  counts: Float64Array,
  failure: number,
): PolicyTable | undefined {
  const every = [new Float64Array(problem.layout.mdp.pairCount).fill(1)];
  return solveRows(problem, rowsOf(problem, counts, every, 1, failure))?.policy;
}

/** Whether a structure lists every outcome, with bounds on its reward. */
function isListed({ layout, rewards }: LogProblem): boolean {
  return layout.unseen < 0 && rewards.range !== undefined;
}

/** The sets of the pairs that a policy takes. */
function rowsOf(
  problem: LogProblem,
  counts: Float64Array,
  policy: StagedPolicy | "logged",
  side: Side,
  failure: number,
): Rows & { isBounded(state: number): boolean } {
  const { layout } = problem;
  const { stateCount, pairStart } = layout.mdp;
  const [byReward, listed] = [worstOutcomeOf(problem, side), isListed(problem)];
  const lowerBounds = returnLowerBounds(problem, side).map((own) => Math.max(own, byReward));
  const isBounded = (state: number): boolean =>
    isActive(layout, state) && (listed || lowerBounds[state] > -Infinity);
  const forRows = failure * (problem.initial ? 1 : 1 - START_SHARE);
  const setsOf = confidenceSets(problem, policy === "logged", lowerBounds, forRows);
  const sets = new Map<number, readonly ConfidenceRow[]>();
  for (let state = 0; state < stateCount; state++) {
    const [first, end] = [pairStart[state], pairStart[state + 1]];
    for (let pair = first; pair < end && isBounded(state); pair++) {
      if (policy === "logged" ? pair > first : policy.every((table) => table[pair] === 0)) continue;
      const endPair = policy === "logged" ? end : pair + 1;
      sets.set(pair, setsOf(state, { problem, counts, side, firstPair: pair, endPair }));
    }
  }
  return {
    sets,
    lowerBounds: lowerBounds.map((lowerBound, state) => (isBounded(state) ? lowerBound : 0)),
    isBounded,
  };
}

/** A lower bound on the mean of `values` at the start, which is estimated too if it comes from episodes. */
export function startBound(
  problem: LogProblem,
  sample: LogSample,
  values: Float64Array,
  side: Side,
  failure: number,
): number {
  const { initial, layout } = problem;
  if (initial) return sum(initial.map((share, state) => (share > 0 ? share * values[state] : 0)));
  const anywhere = layout.unseen < 0 ? extentOf(values)[0] : -Infinity;
  const worst = Math.max(worstReturnOf(problem, side), anywhere);
  if (worst === -Infinity) return worst;
  const leaves = Array.from(startsOf(problem, sample), (count, state) => ({
    count,
    reward: Math.max(worst, values[state]),
    next: 0,
  }));
  const tally = { leaves, cutOff: new Map(), unseen: () => ({ count: 0, reward: worst, next: 0 }) };
  return rowOf(tally, failure).lowest(new Float64Array(1), 0, 0);
}

/**
 * Makes the sets for a decision, of which the best counts. Rewards that take few values are best
 * bounded together with the next state, and noisy ones by a bound on their mean.
 */
function confidenceSets(
  problem: LogProblem,
  pooled: boolean,
  lowerBounds: Float64Array,
  failure: number,
): (state: number, decision: Decision) => ConfidenceRow[] {
  const { layout, rewards, steps } = problem;
  const { rowStart, pairStart } = layout.mdp;
  const listed = isListed(problem);
  const certain = listed && rewards.known !== undefined;
  const edges = pooled ? pairStart.map((pair) => rowStart[pair]) : rowStart;
  const count =
    edges.filter((edge, i) => i > 0 && edge - edges[i - 1] > Number(certain)).length || 1;
  const share = layout.unseen < 0 ? 1 / count : discoveredShare(count);
  // In a log of episodes, the data decide whether a row needs the form for cut-off rows.
  const each = (failure * share) / (steps ? 2 : 1);
  return (state, decision) => {
    const { side } = decision;
    const low = endOf(rewards.range, side);
    if (listed) {
      const known = rewards.known?.[side > 0 ? 0 : 1];
      const paid = known ? Number.NaN : rewardLowerBound(decision, low, each / 2);
      const tally = listedTally(decision, (t) => (known ? side * known[t] : paid));
      return [rowOf(tally, known ? each : each / 2)];
    }
    if (worstValueOf(problem, side) === -Infinity)
      return [rowOf(seenTally(decision, state, lowerBounds), each)];
    const paid = rewardLowerBound(decision, low, each / 4);
    return [
      rowOf(seenTally(decision, state, lowerBounds), each / 2),
      rowOf(seenTally(decision, state, lowerBounds, paid), each / 4),
    ];
  };
}
