import { reversed, Search } from "../graph.js";
import type { Chain } from "./chain.js";

/** The free states that a chain leaves for good, nearest their end first, and those it revisits for ever. */
export interface Classes {
  readonly transient: Int32Array;
  readonly recurrent: Int32Array;
}

export function splitByRecurrence(chain: Chain, free: Int32Array): Classes {
  const forwards = { start: chain.start, end: chain.end, heads: chain.successor };
  const backwards = reversed(forwards, free);
  const explore = (search: Search, root: number): boolean => search.add(root) && search.run() >= 0;

  // Of the roots of backward searches, the last to be tried cannot reach an earlier one. Going
  // through them in reverse, a root that is still unseen therefore lies in a closed class.
  const trial = new Search(backwards);
  const roots = free.filter((state) => explore(trial, state));
  const isFree = new Uint8Array(chain.start.length);
  for (const state of free) isFree[state] = 1;
  const ending = new Search(backwards);
  for (let state = 0; state < isFree.length; state++) if (!isFree[state]) ending.add(state);
  ending.run();

  const closed = new Search(forwards);
  for (const root of roots.reverse()) if (explore(ending, root)) explore(closed, root);
  return {
    transient: ending.order.filter((state) => isFree[state] && !closed.seen[state]),
    recurrent: closed.order.slice(0, closed.count),
  };
}
