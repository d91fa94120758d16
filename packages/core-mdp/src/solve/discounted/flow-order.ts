import type { Mdp } from "../../mdp/mdp.js";
import { type Graph, reversed, Search } from "../graph.js";
import type { BellmanProblem } from "../problem.js";

/** Where no search goes this deep, a reward propagates to every state in a few sweeps of any order. */
const LONG_PATH = 24;
/** With more transitions a state than this, sweeps are too costly to take the place of linear solves. */
const DENSE = 128;

/**
 * An order of the free states in which one sweep propagates values from those with the best residual to
 * all the rest. Undefined for a model in which all states are close.
 */
export function flowOrder(
  { mdp, free, agent }: BellmanProblem,
  residuals: Float64Array,
): Int32Array | undefined {
  if (mdp.transitionCount > DENSE * mdp.stateCount) return undefined;
  const graph = graphOf(mdp);
  if (!hasLongPaths(graph, free)) return undefined;
  const sources = bestStates(free, residuals, agent);
  // The model's own order is kindest to the cache.
  const natural = [free.toReversed(), free].find((order) =>
    propagatesInOneSweep(graph, order, sources.slice()),
  );
  if (natural) return natural;

  const search = new Search(reversed(graph, free));
  for (let state = 0; state < mdp.stateCount; state++) if (sources[state] === 1) search.add(state);
  search.run();
  for (let state = 0; search.count < mdp.stateCount; state++) if (search.add(state)) search.run();
  const isFree = new Uint8Array(mdp.stateCount);
  for (const state of free) isFree[state] = 1;
  return search.order.filter((state) => isFree[state]);
}

function graphOf({ pairStart, rowStart, successor }: Mdp): Graph {
  const bounds = new Int32Array(pairStart.length);
  for (let state = 0; state < bounds.length; state++) bounds[state] = rowStart[pairStart[state]];
  return { start: bounds.subarray(0, -1), end: bounds.subarray(1), heads: successor };
}

/** A search from the first state finds a long way only if it leads away, so the last is tried too. */
function hasLongPaths(graph: Graph, free: Int32Array): boolean {
  return [free[0], free[free.length - 1]].some((root) => {
    const search = new Search(graph);
    return search.add(root) && search.run(LONG_PATH) === LONG_PATH;
  });
}

/** Marks the states whose residual is as good as any free state's. */
function bestStates(free: Int32Array, residuals: Float64Array, agent: number): Uint8Array {
  let best = -Infinity;
  for (let k = 0; k < free.length; k++) best = Math.max(best, agent * residuals[free[k]]);
  const marks = new Uint8Array(residuals.length);
  for (let state = 0; state < marks.length; state++)
    if (agent * residuals[state] >= best) marks[state] = 1;
  return marks;
}

/** Whether each state has a successor that is `reached`, or comes before it. */
function propagatesInOneSweep(
  { start, end, heads }: Graph,
  order: Int32Array,
  reached: Uint8Array,
): boolean {
  for (let k = 0; k < order.length; k++) {
    const state = order[k];
    for (let edge = start[state]; reached[state] === 0; edge++) {
      if (edge === end[state]) return false;
      reached[state] = reached[heads[edge]];
    }
  }
  return true;
}
