// What is proved of the states that are solved. A component is solved as if the values that it leads
// to were exact. The Bellman operator cannot magnify their errors, so those are simply passed on.

import { discount, precision } from "./backup";
import { Objective, ORDINARY } from "./codes";
import { indexOf, isInside, size, states } from "./component";
import { copy, Floats, floats, from, grown, NO_FLOATS, NO_INTS } from "./memory";
import {
  cancellingReward,
  edgeStart,
  highestReward,
  lowestReward,
  objective,
  setValue,
  stateCount,
  successor,
  values,
} from "./model";
import { EPSILON, greater, lesser } from "./vectors";

/** How far each true value can lie under and over the computed one. */
export let below = NO_FLOATS;
export let above = NO_FLOATS;
export let errorBound: f64 = 0;
/** What rounding may raise a default tolerance to. */
export let provable: f64 = 0;
/** The range of 0 and the ordinary values that are known. */
export let lowestKnown: f64 = 0;
export let highestKnown: f64 = 0;

/**
 * For each component with a cycle: the values at which greedy choices are safe for a player who
 * maximises, those for one who minimises, and its first and end position. They are stored end to end.
 */
export let maximisersWitness = NO_FLOATS;
export let minimisersWitness = NO_FLOATS;
export let witnessCount = 0;
let witnessRoom = 0;
export let cyclic = NO_INTS;
export let cyclicCount = 0;

/** The largest errors of the values that the present component leads to. */
export let inheritedBelow: f64 = 0;
export let inheritedAbove: f64 = 0;

/** @param onCycles - A guess at the number of states that will need witnesses. */
export function beginProof(onCycles: i32): void {
  below = floats(stateCount);
  above = floats(stateCount);
  memory.fill(changetype<usize>(below), 0, (stateCount as usize) << 3);
  memory.fill(changetype<usize>(above), 0, (stateCount as usize) << 3);
  errorBound = provable = lowestKnown = 0;
  highestKnown = objective === Objective.Reach ? 1 : 0;
  witnessCount = cyclicCount = 0;
  reserveWitnesses(onCycles + 16);
}

function reserveWitnesses(count: i32): void {
  witnessRoom = count;
  maximisersWitness = grown(maximisersWitness, witnessCount, count);
  minimisersWitness = grown(minimisersWitness, witnessCount, count);
  cyclic = grown(cyclic, cyclicCount, 2 * count);
}

/** A bound on all values that needs no proof: the upper if `side` is +1, and the lower if it is −1. */
export function trivialBound(side: f64): f64 {
  // A discounted operator is only known to be monotone, so it may leave the range of the rewards.
  if (discount < 1) return side * Infinity;
  if (side < 0) return lowestReward >= 0 ? 0 : -Infinity;
  if (objective === Objective.Reach) return 1;
  return objective === Objective.Sum && highestReward <= 0 ? 0 : Infinity;
}

export function settle(state: i32, value: f64, under: f64, over: f64): void {
  setValue(state, value);
  below[state] = lesser(under, value - trivialBound(-1));
  above[state] = lesser(over, trivialBound(1) - value);
  errorBound = greater(errorBound, greater(below[state], above[state]));
  lowestKnown = lesser(lowestKnown, value);
  highestKnown = greater(highestKnown, value);
}

export function allow(error: f64): void {
  provable = greater(provable, error);
}

/** Finds the inherited errors, and returns whether the component can be left at all. */
export function surveyExits(): boolean {
  inheritedBelow = inheritedAbove = 0;
  let leaves = false;
  for (let k = 0; k < size && size < stateCount; k++) {
    for (let t = edgeStart[states[k]], end = edgeStart[states[k] + 1]; t < end; t++) {
      const next = successor[t];
      if (isInside(indexOf(next))) continue;
      if (errorBound === 0) return true;
      leaves = true;
      inheritedBelow = greater(inheritedBelow, below[next]);
      inheritedAbove = greater(inheritedAbove, above[next]);
    }
  }
  return leaves;
}

export function keepWitnesses(first: i32, forMaximiser: Floats, forMinimiser: Floats): void {
  if (witnessCount + size > witnessRoom) reserveWitnesses(2 * (witnessCount + size));
  copy(from(maximisersWitness, witnessCount), forMaximiser, size);
  copy(from(minimisersWitness, witnessCount), forMinimiser, size);
  witnessCount += size;
  cyclic[cyclicCount++] = first;
  cyclic[cyclicCount++] = first + size;
}

/** As `roundingError` in `src/solve/backup.ts`, for values from `low` to `high`. */
export function roundingError(low: f64, high: f64, largestResidual: f64): f64 {
  const largest = greater(-low, high);
  const terms = largestResidual + (1 - discount) * largest + 2 * (high - low + cancellingReward());
  return precision * terms + EPSILON * largest;
}

/** Turns `below` and `above` into the bounds themselves, and `UNREACHABLE` into Infinity. */
export function endProof(): void {
  for (let state = 0; state < stateCount; state++) {
    if (values[state] > ORDINARY) values[state] = Infinity;
    below[state] = values[state] - below[state];
    above[state] += values[state];
  }
}
