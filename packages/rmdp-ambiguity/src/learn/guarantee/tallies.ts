import { isActive } from "../problem/layout.js";
import type { LogProblem } from "../problem/problem.js";
import { meanLowerBound } from "./likelihood.js";
import { endOf, type Side, worstValueOf } from "./range-bounds.js";
import type { Leaf, Tally } from "./rows.js";

/** The rows of some adjacent pairs in a sample, seen from one side. Their leaves that end lead to the state after the last. */
export interface Decision {
  readonly problem: LogProblem;
  readonly counts: Float64Array;
  readonly side: Side;
  readonly firstPair: number;
  readonly endPair: number;
}

function* outcomesIn({ problem, counts, firstPair, endPair }: Decision): Iterable<number> {
  for (let pair = firstPair; pair < endPair; pair++)
    for (let i = problem.firstOutcome[pair]; i < problem.endOutcome[pair]; i++)
      if (counts[i] > 0) yield i;
}

/** A lower confidence bound on a decision's mean reward. A missing reward counts as the lowest. */
export function rewardLowerBound(decision: Decision, low: number, failure: number): number {
  const { problem, counts, side } = decision;
  const own = [...outcomesIn(decision)];
  const paid = own.map((i) => side * problem.outcomes.reward[i]);
  return meanLowerBound(
    paid.map((reward) => (Number.isNaN(reward) ? low : reward)),
    own.map((i) => counts[i]),
    low,
    failure,
  );
}

/** Over the structure's transitions, each of which pays at least `rewardOf` it. */
export function listedTally(decision: Decision, rewardOf: (transition: number) => number): Tally {
  const { problem, counts, firstPair, endPair } = decision;
  const { layout } = problem;
  const { rowStart, successor, stateCount } = layout.mdp;
  const leaves: Leaf[] = [];
  for (let pair = firstPair; pair < endPair; pair++) {
    for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
      const ends = layout.terminal.has(successor[t]);
      leaves.push({
        count: 0,
        reward: rewardOf(t),
        next: ends ? stateCount : successor[t],
        group: ends ? undefined : String(pair),
      });
    }
  }
  const cutOff = new Map<string, number>();
  for (const i of outcomesIn(decision)) {
    const [t, group] = [layout.transitionOf[i], String(layout.pairOf[i])];
    if (t >= 0) leaves[t - rowStart[firstPair]].count += counts[i];
    else cutOff.set(group, (cutOff.get(group) ?? 0) + counts[i]);
  }
  return { leaves, cutOff };
}

/**
 * Over the outcomes that were seen, and any others.
 *
 * @param lowerBounds - The least that each state's decision can be worth. It is −∞ where nothing bounds that.
 * @param meanReward - If given, every outcome pays this. Otherwise each reward makes an outcome of its own.
 */
export function seenTally(
  decision: Decision,
  state: number,
  lowerBounds: Float64Array,
  meanReward?: number,
): Tally {
  const { problem, counts, side } = decision;
  const { layout, outcomes, discount } = problem;
  const sink = layout.mdp.stateCount;
  const later = discount * worstValueOf(problem, side);
  const worst = meanReward === undefined ? lowerBounds[state] : meanReward + later;
  const worstWith = (reward = Number.NaN): number =>
    Number.isNaN(reward + later) ? worst : Math.max(worst, reward + later);
  const leaves = new Map<string, Leaf>();
  const cutOff = new Map<string, number>();
  const rewardOf = new Map<string | undefined, number>();
  const own = [...outcomesIn(decision)];
  const grouped = own.some((i) => layout.transitionOf[i] < 0);
  for (const i of own) {
    const reward = meanReward ?? side * outcomes.reward[i];
    // Being cut off may depend on the action and the reward, so only rows that share both speak for one another.
    const alike = grouped ? `${layout.pairOf[i]} ${reward}` : "";
    rewardOf.set(alike, reward);
    if (layout.transitionOf[i] < 0) {
      cutOff.set(alike, (cutOff.get(alike) ?? 0) + counts[i]);
      continue;
    }
    const successor = layout.mdp.successor[layout.transitionOf[i]];
    const next = layout.terminal.has(successor) ? sink : successor;
    const group = next === sink ? undefined : alike;
    const known =
      !Number.isNaN(reward) &&
      (next === sink || (isActive(layout, next) && lowerBounds[next] > -Infinity));
    const key = `${next} ${reward} ${group}`;
    const leaf = leaves.get(key) ?? {
      count: 0,
      reward: known ? reward : worstWith(reward),
      next: known ? next : sink,
      group,
    };
    leaf.count += counts[i];
    leaves.set(key, leaf);
  }
  return {
    leaves: [...leaves.values()],
    cutOff,
    unseen: (group) => ({ count: 0, reward: worstWith(rewardOf.get(group)), next: sink }),
  };
}

/** The least that a decision can be worth by the range of rewards. */
export function worstOutcomeOf(problem: LogProblem, side: Side): number {
  const low = endOf(problem.rewards.range, side);
  const later = worstValueOf(problem, side, (problem.horizon ?? Infinity) - 1);
  return low > -Infinity ? low + problem.discount * Math.min(0, later) : low;
}
