import { improve, local } from "../backup";
import { UNREACHABLE } from "../codes";
import { awaitAll, indexOf, isInside, publish, size, spread, states, waiting } from "../component";
import { refuseUnbounded } from "../host";
import { Floats, floats, ints, NO_FLOATS, NO_INTS } from "../memory";
import { edgeStart, setValue, stateCount, successor, values } from "../model";
import { roundingError } from "../proof";
import { originalState } from "../renumber";
import { maxNorm } from "../vectors";

/** The states outside the component that are fenced off, and their own values. */
let fenced = NO_INTS;
let saved = NO_FLOATS;
let fencedCount = 0;
let sense: f64 = 1;
let noise: f64 = 0;

export function forgetFences(): void {
  fenced = NO_INTS;
}

/**
 * Throws if these values prove the total reward unbounded: that is, if one side can keep an episode in
 * a set of states in each of which the residual is clearly in its favour.
 */
export function requireBounded(own: Floats): void {
  const largest = maxNorm(own, size);
  noise = 16 * roundingError(-largest, largest, 0);
  for (sense = 1; sense >= -1; sense -= 2) {
    publish(own);
    fenceExits();
    awaitAll();
    spread(failsToGain);
    let first = stateCount;
    for (let k = 0; k < size; k++)
      if (waiting[k] !== 0) first = min(first, originalState(states[k]));
    if (first < stateCount) refuseUnbounded(first, sense as i32);
    for (let i = 0; i < fencedCount; i++) setValue(fenced[i], saved[i]);
  }
}

function fenceExits(): void {
  if (fenced === NO_INTS) {
    fenced = ints(stateCount);
    saved = floats(stateCount);
  }
  fencedCount = 0;
  for (let state = 0; !local && state < stateCount; state++) fence(state);
  for (let k = 0; k < size; k++)
    for (let t = edgeStart[states[k]]; t < edgeStart[states[k] + 1]; t++) fence(successor[t]);
}

function fence(state: i32): void {
  if (isInside(indexOf(state)) || values[state] === -sense * UNREACHABLE) return;
  fenced[fencedCount] = state;
  saved[fencedCount++] = values[state];
  setValue(state, -sense * UNREACHABLE);
}

function failsToGain(k: i32): boolean {
  if (sense * improve(states[k]) > noise) return false;
  setValue(states[k], -sense * UNREACHABLE);
  return true;
}
