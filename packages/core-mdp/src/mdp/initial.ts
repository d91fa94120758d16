import { InputError } from "../errors.js";
import { requireDistribution } from "./distribution.js";
import type { Mdp } from "./mdp.js";

/** The first state's distribution: the one given, else the model's, else uniform. */
export function initialDistribution(mdp: Mdp, given?: ArrayLike<number>): Float64Array {
  const initial = given ?? mdp.initial;
  if (!initial) return new Float64Array(mdp.stateCount).fill(1 / mdp.stateCount);
  if (initial.length !== mdp.stateCount) {
    throw new InputError(
      `The initial distribution has ${initial.length} entries for ${mdp.stateCount} states.`,
    );
  }
  const distribution = Float64Array.from(initial);
  requireDistribution(() => "The initial distribution", distribution);
  return distribution;
}

/** The uniform distribution over some of `stateCount` states, or undefined if there are none. */
export function uniformOver(
  states: readonly number[],
  stateCount: number,
): Float64Array | undefined {
  if (states.length === 0) return undefined;
  const distribution = new Float64Array(stateCount);
  for (const state of states) distribution[state] += 1 / states.length;
  return distribution;
}
