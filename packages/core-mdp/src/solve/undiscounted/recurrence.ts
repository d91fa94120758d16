import { startsOf } from "../../mdp/group-rows.js";
import type { Chain } from "../chain.js";

/** Splits the free states of a chain into those it leaves for good and those it revisits for ever. */
export function splitByRecurrence(
  chain: Chain,
  free: Int32Array,
): { transient: Int32Array; recurrent: Int32Array } {
  const stateCount = chain.start.length;
  const successors = (state: number): Int32Array =>
    chain.successor.subarray(chain.start[state], chain.end[state]);
  const predecessors = reversed(stateCount, free, successors);

  // Of the roots of backward searches, the last to be tried cannot reach an earlier one. Going
  // through them in reverse, a root that is still unmarked therefore lies in a closed class.
  const marked = new Uint8Array(stateCount);
  const roots = free.filter((state) => mark(state, marked, predecessors));
  marked.fill(0);
  const isFree = new Uint8Array(stateCount);
  for (const state of free) isFree[state] = 1;
  for (let state = 0; state < stateCount; state++) if (!isFree[state]) mark(state, marked, predecessors);

  const isRecurrent = new Uint8Array(stateCount);
  for (const root of roots.reverse()) {
    if (mark(root, marked, predecessors)) mark(root, isRecurrent, successors);
  }
  return {
    transient: free.filter((state) => !isRecurrent[state]),
    recurrent: free.filter((state) => isRecurrent[state]),
  };
}

type Neighbours = (state: number) => Int32Array;

/** Marks all that `root` leads to. Returns false if it was marked already. */
function mark(root: number, marked: Uint8Array, neighbours: Neighbours): boolean {
  if (marked[root]) return false;
  marked[root] = 1;
  const queue = [root];
  for (const state of queue) {
    for (const next of neighbours(state)) {
      if (!marked[next]) queue.push(next);
      marked[next] = 1;
    }
  }
  return true;
}

function reversed(stateCount: number, sources: Int32Array, successors: Neighbours): Neighbours {
  const heads = new Int32Array(sources.reduce((count, state) => count + successors(state).length, 0));
  let edges = 0;
  for (const state of sources) for (const next of successors(state)) heads[edges++] = next;
  const start = startsOf(heads, stateCount);
  const cursor = start.slice();
  const tails = new Int32Array(edges);
  for (const state of sources) for (const next of successors(state)) tails[cursor[next]++] = state;
  return (state) => tails.subarray(start[state], start[state + 1]);
}
