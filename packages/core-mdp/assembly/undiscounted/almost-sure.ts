// Finds where the target can be reached with probability 1, by the nested fixed point of de Alfaro,
// Henzinger and Kupferman, "Concurrent Reachability Games". Each round grows the set of states that
// can move towards the target without risking a lost state, and the rest are lost. One backup
// without rewards asks that question of any ambiguity set.

import { improve, local } from "../backup";
import { Objective, ORDINARY, PROGRESS, UNREACHABLE } from "../codes";
import { size, spread, states, waiting } from "../component";
import { ints, NO_INTS } from "../memory";
import { FIXED, fix, objective, position, setValue, stateCount, values } from "../model";

/**
 * The states that this settles, in the order in which it does: those that are sure to reach the
 * target, or for a reward until the target those that are not. A state that is settled together
 * with the next is listed as its complement.
 */
export let certain = NO_INTS;
export let certainCount = 0;

/** +1 if reaching the target is what the maximiser wants. */
let sense: f64 = 1;

export function forgetCertain(): void {
  certainCount = 0;
}

/** Replaces the values by marks, until `endAlmostSure`. */
export function beginAlmostSure(): void {
  sense = objective === Objective.Reach ? 1 : -1;
  certain = ints(stateCount);
  for (let state = 0; state < stateCount; state++) {
    if (position[state] !== FIXED) continue;
    const reached = values[state] === (sense > 0 ? 1 : 0);
    setValue(state, sense * (reached ? PROGRESS : -UNREACHABLE));
  }
}

export function endAlmostSure(): void {
  for (let state = 0; state < stateCount; state++) {
    if (values[state] === 0) continue;
    const won = sense * values[state] > 0;
    if (sense > 0 ? won : !won) fix(state, sense > 0 ? 1 : UNREACHABLE);
    else setValue(state, 0);
  }
}

/** Marks a state that is on no cycle. */
export function markAlone(state: i32): void {
  setValue(state, 0);
  const won = sense * improve(state) > 0;
  setValue(state, sense * (won ? PROGRESS : -UNREACHABLE));
  if (won === sense > 0) certain[certainCount++] = state;
}

/** Marks the present component's states. */
export function markComponent(): void {
  const earlier = certainCount;
  for (let k = 0; k < size; k++) setValue(states[k], 0);
  // Most states fall short of probability 1 only because they cannot help risking a loss.
  if (sense > 0 && awaitUndecided(PROGRESS) > 0) spread(risksLoss);
  for (let left = awaitUndecided(0); left > 0; left = awaitUndecided(0)) {
    if (sense > 0) certainCount = earlier;
    if (spread(progresses) === left) return;
    for (let k = 0; k < size; k++) {
      if (waiting[k] === 0) continue;
      setValue(states[k], -sense * UNREACHABLE);
      if (sense < 0) certain[certainCount++] = ~states[k];
    }
    if (sense < 0) certain[certainCount - 1] = ~certain[certainCount - 1];
    // Without this, a loss would travel one step a round.
    if (local && awaitUndecided(sense * PROGRESS) > 0) spread(risksLoss);
  }
  if (sense > 0) certainCount = earlier;
}

/** Gives the states that are not lost this value, and counts them. */
function awaitUndecided(value: f64): i32 {
  let count = 0;
  for (let k = 0; k < size; k++) {
    waiting[k] = i32(sense * values[states[k]] > -ORDINARY);
    if (waiting[k] === 0) continue;
    setValue(states[k], value);
    count++;
  }
  return count;
}

function progresses(k: i32): boolean {
  if (!(sense * improve(states[k]) > 0)) return false;
  setValue(states[k], sense * PROGRESS);
  if (sense > 0) certain[certainCount++] = states[k];
  return true;
}

function risksLoss(k: i32): boolean {
  setValue(states[k], 0);
  const lost = sense * improve(states[k]) < 0;
  setValue(states[k], sense * (lost ? -UNREACHABLE : PROGRESS));
  if (lost && sense < 0) certain[certainCount++] = states[k];
  return lost;
}
