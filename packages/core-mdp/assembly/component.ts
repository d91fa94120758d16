// The strongly connected component that is being solved. Its states are indexed from 0, by `k`.

import { local, read } from "./backup";
import { Floats, fill, from, Ints, ints, NO_INTS } from "./memory";
import { edgeStart, position, setValue, stateCount, successor } from "./model";

export let size = 0;
export let states = NO_INTS;
export let edgeCount = 0;
/** The position of the first state. */
let offset = 0;

/** The predecessors of `k` are `predecessor[predecessorStart[k]]` up to that of `k + 1`. */
export let predecessorStart = NO_INTS;
export let predecessor = NO_INTS;
let predecessorRoom = 0;
let knowsPredecessors = false;

/** For `spread`: 0 once a state has passed the test, and positive until then. */
export let waiting = NO_INTS;
const IDLE = 1;
const QUEUED = 2;
export let queue = NO_INTS;

export function reserveComponent(largest: i32): void {
  predecessorStart = ints(largest + 2);
  waiting = ints(largest);
  queue = ints(largest);
  predecessorRoom = 0;
}

/** Turns to the states from `first` up to `end` of `order`, which `position` must agree with. */
export function enter(order: Ints, first: i32, end: i32): void {
  states = from(order, first);
  size = end - first;
  offset = first;
  knowsPredecessors = false;
  edgeCount = 0;
  for (let k = 0; k < size; k++) edgeCount += edgeStart[states[k] + 1] - edgeStart[states[k]];
}

/** A state's `k`, or a number for which `isInside` is false. */
export function indexOf(state: i32): i32 {
  return position[state] - offset;
}

export function isInside(k: i32): boolean {
  return (k as u32) < (size as u32);
}

/** Whether it is worth a pass over the whole model to speed up this component. */
export function isDominant(): boolean {
  return size > stateCount >> 1;
}

/** Makes these the component's values. */
export function publish(own: Floats): void {
  for (let k = 0; k < size; k++) setValue(states[k], own[k]);
}

export function findPredecessors(): void {
  if (knowsPredecessors) return;
  knowsPredecessors = true;
  if (edgeCount > predecessorRoom) {
    predecessorRoom = max(edgeCount, predecessorRoom + (predecessorRoom >> 1));
    predecessor = ints(predecessorRoom);
  }
  const starts = predecessorStart;
  fill(starts, size + 2, 0);
  // The first pass counts each state's edges, and the second places them.
  for (let pass = 0; pass < 2; pass++) {
    for (let k = 0; k < size; k++) {
      for (let t = edgeStart[states[k]], end = edgeStart[states[k] + 1]; t < end; t++) {
        const head = indexOf(successor[t]);
        if (!isInside(head)) continue;
        if (pass === 1) predecessor[starts[head + 1]] = k;
        starts[head + 2 - pass] += 1;
      }
    }
    for (let k = 1; pass === 0 && k <= size; k++) starts[k + 1] += starts[k];
  }
}

export function awaitAll(): void {
  fill(waiting, size, IDLE);
}

/**
 * Tries the `waiting` states until no more pass a test, and returns how many passed. A state that
 * fails can pass later only because one of its successors has.
 */
export function spread(test: (k: i32) => boolean): i32 {
  let total = 0;
  // The component's own order, one way or the other, often leaves nothing to do.
  for (let pass = 0; pass < 3 || !local; pass++) {
    read();
    let passed = 0;
    let left = 0;
    for (let i = 0; i < size; i++) {
      const k = pass === 2 ? size - 1 - i : i;
      if (waiting[k] === 0) continue;
      if (test(k)) {
        waiting[k] = 0;
        passed++;
      } else left++;
    }
    total += passed;
    if (passed === 0 || left === 0) return total;
  }
  return total + spreadByQueue(test);
}

function spreadByQueue(test: (k: i32) => boolean): i32 {
  findPredecessors();
  let queued = 0;
  for (let k = 0; k < size; k++) {
    if (waiting[k] === 0) continue;
    waiting[k] = QUEUED;
    queue[queued++] = k;
  }
  let passed = 0;
  for (let head = 0; queued > 0; ) {
    const k = queue[head];
    head = head + 1 === size ? 0 : head + 1;
    queued--;
    waiting[k] = test(k) ? 0 : IDLE;
    if (waiting[k] !== 0) continue;
    passed++;
    for (let i = predecessorStart[k]; i < predecessorStart[k + 1]; i++) {
      if (waiting[predecessor[i]] !== IDLE) continue;
      waiting[predecessor[i]] = QUEUED;
      queue[(head + queued++) % size] = predecessor[i];
    }
  }
  return passed;
}
