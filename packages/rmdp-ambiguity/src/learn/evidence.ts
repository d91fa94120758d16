import type { Mdp } from "@ballast-rl/core-mdp";
import { extentOf, sum } from "@ballast-rl/core-mdp/statistics";
import { discoveredShare } from "./guarantee/likelihood.js";
import { worstValueOf } from "./guarantee/range-bounds.js";
import { rewardLowerBound } from "./guarantee/tallies.js";
import type { LogProblem } from "./problem/problem.js";

/** A problem as one model with counts, which is what the robust methods plan in. */
export interface Evidence {
  /** Every possible transition, with the log's frequencies and a lower bound on its reward. An untried pair is uniform. */
  readonly mdp: Mdp;
  /** The best guess at each transition's reward. */
  readonly estimatedReward: Float64Array;
  /** By transition, and by pair. */
  readonly counts: Float64Array;
  readonly tries: Float64Array;
  readonly fixedCounts: boolean;
  /** How many successors each transition stands for. Without a structure, a pair's last one stands for all that it has not shown. */
  readonly lumped: Float64Array | undefined;
  /** The states and pairs that have more than one successor, among which the failure probability is shared. */
  readonly uncertain: { readonly states: number; readonly pairs: number };
  /** The failure probability that is left for the transitions. */
  readonly failure: number;
  readonly discount: number;
  readonly horizon: number | undefined;
  /** What the states without pairs are worth. Transitions into them have that in their reward. */
  readonly endValues: Float64Array;
  /** No policy is worth less than this in any state. */
  readonly worstValue: number;
}

/**
 * Without a range of rewards it takes the log's, which serves to choose a policy but not to bound it.
 *
 * @param observedOnly - Allows only the successors that were seen.
 */
export function evidenceOf(problem: LogProblem, failure: number, observedOnly: boolean): Evidence {
  const { layout, outcomes, rewards, discount, horizon } = problem;
  const range = rewards.range ?? extentOf(rewards.plausible.flat());
  const worstValue = worstValueOf({ ...problem, rewards: { ...rewards, range } }, 1);
  const { stateCount, pairCount, pairStart, rowStart, successor } = layout.mdp;
  const endValues = new Float64Array(stateCount);
  for (const state of layout.unexplored) endValues[state] = worstValue;

  const seen = new Float64Array(successor.length);
  for (const [i, t] of layout.transitionOf.entries()) seen[t] += outcomes.count[i];
  const lowerBound = rewards.known?.[0].slice() ?? new Float64Array(successor.length);
  const lumped = lowerBound.map(() => 1);
  const share = layout.unseen < 0 ? 1 / pairCount : discoveredShare(pairCount);
  for (let pair = 0; pair < pairCount; pair++) {
    const [start, end] = [rowStart[pair], rowStart[pair + 1]];
    lumped[end - 1] = stateCount - (end - start - 1);
    if (rewards.known) continue;
    const decision = {
      problem,
      counts: outcomes.count,
      side: 1,
      firstPair: pair,
      endPair: pair + 1,
    } as const;
    lowerBound.fill(rewardLowerBound(decision, range[0], (failure / 2) * share), start, end);
  }
  const estimate = rewards.ofTransition.slice();
  for (const state of layout.terminal)
    for (const paid of [lowerBound, estimate])
      paid.fill(0, rowStart[pairStart[state]], rowStart[pairStart[state + 1]]);

  const isKept = (_: number, t: number): boolean => !observedOnly || successor[t] !== layout.unseen;
  const withEnds = (reward: Float64Array): Float64Array =>
    reward.map((paid, t) => paid + discount * endValues[successor[t]]).filter(isKept);
  const counts = seen.filter(isKept);
  const starts = observedOnly ? rowStart.map((start, pair) => start - pair) : rowStart;
  const mdp = { ...layout.mdp, rowStart: starts, transitionCount: counts.length };
  const tries = new Float64Array(pairCount).map((_, pair) =>
    sum(counts, starts[pair], starts[pair + 1]),
  );
  const isUncertain = (first: number, end: number): boolean =>
    starts[end] - starts[first] > end - first;
  return {
    mdp: {
      ...mdp,
      successor: successor.filter(isKept),
      probability: normalisedRows(mdp, counts),
      reward: withEnds(lowerBound),
      payouts: undefined,
    },
    estimatedReward: withEnds(estimate),
    counts,
    tries,
    fixedCounts: problem.log.fixedCounts ?? false,
    lumped: layout.unseen < 0 || observedOnly ? undefined : lumped,
    uncertain: {
      states:
        endValues.filter((_, state) => isUncertain(pairStart[state], pairStart[state + 1]))
          .length || 1,
      pairs: tries.filter((_, pair) => isUncertain(pair, pair + 1)).length || 1,
    },
    failure: rewards.known ? failure : failure / 2,
    discount,
    horizon,
    endValues,
    worstValue,
  };
}

/** Weights by transition, as probabilities. A row without weight is uniform. */
export function normalisedRows({ pairCount, rowStart }: Mdp, weights: Float64Array): Float64Array {
  const probability = new Float64Array(weights.length);
  for (let pair = 0; pair < pairCount; pair++) {
    const [start, end] = [rowStart[pair], rowStart[pair + 1]];
    const total = sum(weights, start, end);
    for (let t = start; t < end; t++)
      probability[t] = total > 0 ? weights[t] / total : 1 / (end - start);
  }
  return probability;
}

/** r + γv(s′) for each of a pair's transitions. */
export function bellmanTargets(
  evidence: Evidence,
  pair: number,
  values: Float64Array,
): Float64Array {
  const { mdp, discount } = evidence;
  const start = mdp.rowStart[pair];
  return rowOf(mdp, mdp.reward, pair).map(
    (paid, i) => paid + discount * values[mdp.successor[start + i]],
  );
}

/** Something that each transition has, for one pair. */
export function rowOf({ rowStart }: Mdp, byTransition: Float64Array, pair: number): Float64Array {
  return byTransition.subarray(rowStart[pair], rowStart[pair + 1]);
}
