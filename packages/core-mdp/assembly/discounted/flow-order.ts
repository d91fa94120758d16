import {
  edgeCount,
  findPredecessors,
  indexOf,
  isInside,
  predecessor,
  predecessorStart,
  queue,
  size,
  states,
  waiting,
} from "../component";
import { Floats, fill, Ints } from "../memory";
import { agent, edgeStart, successor } from "../model";
import { greater } from "../vectors";

/** Where no search goes this deep, a reward propagates to every state in a few sweeps of any order. */
const LONG_PATH = 24;
/** With more transitions a state than this, sweeps are too costly to take the place of linear solves. */
const DENSE = 128;

/** A search from the first state finds a long way only if it leads away, so the last is tried too. */
export function hasLongPaths(): boolean {
  if (size <= LONG_PATH || edgeCount / size > DENSE) return false;
  return leadsFar(0) || leadsFar(size - 1);
}

function leadsFar(root: i32): boolean {
  fill(waiting, size, 1);
  waiting[root] = 0;
  queue[0] = root;
  let count = 1;
  for (let depth = 0, expanded = 0; depth < LONG_PATH; depth++) {
    if (expanded === count) return false;
    for (const layerEnd = count; expanded < layerEnd; expanded++) {
      if (count === size) return false;
      const state = states[queue[expanded]];
      for (let t = edgeStart[state]; t < edgeStart[state + 1]; t++) {
        const next = indexOf(successor[t]);
        if (!isInside(next) || waiting[next] === 0) continue;
        waiting[next] = 0;
        queue[count++] = next;
      }
    }
  }
  return true;
}

/** Writes an order in which one sweep propagates values from the states with the best residual to all the rest. */
export function findFlowOrder(residuals: Floats, order: Ints): void {
  // The model's own order is kindest to the cache.
  for (let forwards = 0; forwards < 2; forwards++) {
    for (let i = 0; i < size; i++) order[i] = forwards ? i : size - 1 - i;
    markSources(residuals);
    if (propagatesInOneSweep(order)) return;
  }

  let count = markSources(residuals);
  findPredecessors();
  for (let i = 0; i < count; i++) order[i] = queue[i];
  for (let expanded = 0, spare = 0; count < size; expanded++) {
    if (expanded === count) {
      while (waiting[spare] === 0) spare++;
      waiting[spare] = 0;
      order[count++] = spare;
    }
    const k = order[expanded];
    for (let i = predecessorStart[k]; i < predecessorStart[k + 1]; i++) {
      if (waiting[predecessor[i]] === 0) continue;
      waiting[predecessor[i]] = 0;
      order[count++] = predecessor[i];
    }
  }
}

/** Lists in `queue` the states whose residual is as good as any, and leaves the others `waiting`. */
function markSources(residuals: Floats): i32 {
  let best = -Infinity;
  for (let k = 0; k < size; k++) best = greater(best, agent * residuals[k]);
  let count = 0;
  for (let k = 0; k < size; k++) {
    waiting[k] = i32(agent * residuals[k] < best);
    if (waiting[k] === 0) queue[count++] = k;
  }
  return count;
}

/** Whether each state is a source, or has a successor that comes before it. */
function propagatesInOneSweep(order: Ints): boolean {
  for (let i = 0; i < size; i++) {
    const k = order[i];
    for (let t = edgeStart[states[k]]; waiting[k] !== 0; t++) {
      if (t === edgeStart[states[k] + 1]) return false;
      const next = indexOf(successor[t]);
      waiting[k] = isInside(next) ? waiting[next] : 0;
    }
  }
  return true;
}
