// Puts the model in the order of solving, so that a sweep of a large component reads memory in
// sequence. The arrays are rearranged in place, and the results are put back in the model's order.

import { forEachPairArray, forEachTransitionArray, resetChoices } from "./backup";
import {
  addressOf,
  copy,
  Floats,
  floats,
  grown,
  Ints,
  mark,
  NO_FLOATS,
  NO_INTS,
  release,
} from "./memory";
import {
  edgeStart,
  FIXED,
  pairCount,
  pairStart,
  position,
  rowStart,
  stateCount,
  successor,
  values,
} from "./model";

/** Each state's number in the model, or nothing if it has kept that. */
let original = NO_INTS;
/** The model's own `pairStart`. */
let originalPairStart = NO_INTS;
let spare = NO_FLOATS;

export function keepNumbers(): void {
  original = NO_INTS;
}

export function originalState(state: i32): i32 {
  return original === NO_INTS ? state : original[state];
}

export function originalPair(state: i32, pair: i32): i32 {
  return original === NO_INTS ? pair : originalPairStart[original[state]] + pair - pairStart[state];
}

/** @param order - The `count` states that are not fixed, which become 0, 1, and so on. */
export function renumber(order: Ints, count: i32): void {
  original = grown(order, count, stateCount);
  originalPairStart = grown(pairStart, stateCount + 1, stateCount + 1);
  for (let state = 0, next = count; state < stateCount; state++) {
    if (position[state] !== FIXED) continue;
    position[state] = next;
    original[next++] = state;
  }
  const before = mark();
  spare = floats(max(edgeStart[stateCount], stateCount + 1));

  for (let t = 0, end = edgeStart[stateCount]; t < end; t++) successor[t] = position[successor[t]];
  moveBlocks(successor, edgeStart);
  forEachTransitionArray((array: Floats): void => moveBlocks(array, edgeStart));
  forEachPairArray((array: Floats): void => moveBlocks(array, pairStart));
  for (let pair = 0; pair < pairCount; pair++) rowStart[pair] = rowStart[pair + 1] - rowStart[pair];
  moveBlocks(rowStart, pairStart);
  for (let pair = 0, start = 0; pair < pairCount; pair++) {
    const length = rowStart[pair];
    rowStart[pair] = start;
    start += length;
  }
  for (let state = 0; state < stateCount; state++) {
    const old = original[state];
    pairStart[state + 1] = pairStart[state] + originalPairStart[old + 1] - originalPairStart[old];
    edgeStart[state] = rowStart[pairStart[state]];
    spare[state] = values[old];
    position[state] = state < count ? state : FIXED;
    if (state < count) order[state] = state;
  }
  copy(values, spare, stateCount);
  resetChoices();
  release(before);
}

/** @param starts - Where each state's entries begin, by its number in the model. */
function moveBlocks<T>(array: StaticArray<T>, starts: Ints): void {
  const moved = changetype<StaticArray<T>>(spare);
  const numbers = original;
  let count = 0;
  for (let state = 0, last = stateCount; state < last; state++) {
    const old = numbers[state];
    for (let i = starts[old], end = starts[old + 1]; i < end; i++) moved[count++] = array[i];
  }
  memory.copy(addressOf(array, 0), addressOf(moved, 0), (count as usize) << alignof<T>());
}

/** Puts an array by state back in the model's order. */
export function restoreOrder(array: Floats): void {
  if (original === NO_INTS) return;
  const before = mark();
  const moved = grown(array, stateCount, stateCount);
  for (let state = 0; state < stateCount; state++) array[original[state]] = moved[state];
  release(before);
}

/** Gives a list of states, or of their complements, the model's numbers. */
export function restoreNumbers(list: Ints, count: i32): void {
  for (let i = 0; i < count && original !== NO_INTS; i++)
    list[i] = list[i] < 0 ? ~original[~list[i]] : original[list[i]];
}
