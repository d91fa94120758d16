import { MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import { startsOf, wholeOf } from "../estimate/sample.js";
import { durationOf, type LogProblem, mirrored } from "../problem/problem.js";
import type { Range } from "../problem/rewards.js";

/** +1 to bound a return from below. −1 bounds its negative from below, and so the return from above. */
export type Side = 1 | -1;

/** The lower end of a range, as seen from one side. It is −∞ if there is no range. */
export function endOf(range: Range | undefined, side: Side): number {
  return range ? (side > 0 ? range : mirrored(range))[0] : -Infinity;
}

/** The least that some more steps can earn by the range of rewards. An episode may end at any time, unless a structure forbids it. */
export function worstValueOf(
  problem: LogProblem,
  side: Side,
  steps = problem.horizon ?? Infinity,
): number {
  const { layout, rewards, discount } = problem;
  const low = endOf(rewards.range, side);
  const mayEnd = layout.unseen >= 0 || layout.terminal.size > 0;
  return low === 0 || (low > 0 && mayEnd) ? 0 : low * durationOf(discount, steps);
}

/** The least that a whole episode can earn. */
export function worstReturnOf(problem: LogProblem, side: Side): number {
  return Math.max(worstValueOf(problem, side), endOf(problem.returnRange, side));
}

/**
 * The least that can still be earned from each state, by the range of returns. Whatever can follow
 * a state can follow any way of reaching it, so a way that earns G in t steps leaves at least
 * (lowest − G)/γᵗ. States to which the log shows no way get −∞.
 */
export function returnLowerBounds(problem: LogProblem, side: Side): Float64Array {
  const { layout, outcomes, returnRange, discount, horizon, firstOutcome, endOutcome } = problem;
  const { pairStart, successor, stateCount } = layout.mdp;
  const lowerBounds = new Float64Array(stateCount).fill(-Infinity);
  if (!returnRange) return lowerBounds;
  const starts = problem.initial ?? startsOf(problem, wholeOf(problem));
  let reached = new Map<number, number>();
  for (const [state, share] of starts.entries())
    if (share > 0) reached.set(state, endOf(returnRange, side));
  for (let step = 0; reached.size > 0 && step < (horizon ?? Infinity); step++) {
    // With a horizon, a state's lower bound must hold at every step at which it can be reached.
    for (const [state, least] of reached)
      lowerBounds[state] =
        lowerBounds[state] > -Infinity ? Math.min(lowerBounds[state], least) : least;
    const next = new Map<number, number>();
    for (const [state, least] of reached) {
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
        for (let i = firstOutcome[pair]; i < endOutcome[pair]; i++) {
          const t = layout.transitionOf[i];
          if (t < 0 || Number.isNaN(outcomes.reward[i])) continue;
          if (horizon === undefined && lowerBounds[successor[t]] > -Infinity) continue;
          const left = (least - side * outcomes.reward[i]) / discount;
          next.set(successor[t], Math.max(next.get(successor[t]) ?? -Number.MAX_VALUE, left || 0));
        }
      }
    }
    reached = next;
  }
  return lowerBounds.map((least) => (Math.abs(least) <= MAX_REWARD ? least : -Infinity));
}
