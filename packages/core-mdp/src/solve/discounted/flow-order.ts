import type { Mdp } from "../../mdp/mdp.js";
import { type Graph, reversed, Search } from "../graph.js";
import type { Problem } from "../problem.js";

/** Where no search goes this deep, news of a reward gets everywhere in a few sweeps of any order. */
const FAR = 24;

/**
 * The free states by their distance from those with the best residual, so that one sweep in this
 * order carries the news everywhere. Undefined for a model in which all states are close.
 */
export function flowOrder(
  { mdp, free, agent }: Problem,
  residuals: Float64Array,
): Int32Array | undefined {
  const graph = graphOf(mdp);
  if (!isFarFlung(graph, free)) return undefined;

  const search = new Search(reversed(graph, free));
  const isFree = new Uint8Array(mdp.stateCount);
  let best = -Infinity;
  for (let k = 0; k < free.length; k++) {
    isFree[free[k]] = 1;
    best = Math.max(best, agent * residuals[free[k]]);
  }
  for (let state = 0; state < mdp.stateCount; state++)
    if (agent * residuals[state] >= best) search.add(state);
  search.run();
  for (let state = 0; search.count < mdp.stateCount; state++) if (search.add(state)) search.run();
  return free.length === mdp.stateCount
    ? search.order
    : search.order.filter((state) => isFree[state]);
}

function graphOf({ pairStart, rowStart, successor }: Mdp): Graph {
  const bounds = new Int32Array(pairStart.length);
  for (let state = 0; state < bounds.length; state++) bounds[state] = rowStart[pairStart[state]];
  return { start: bounds.subarray(0, -1), end: bounds.subarray(1), heads: successor };
}

/** A search from the first state finds a long way only if it leads away, so the last is tried too. */
function isFarFlung(graph: Graph, free: Int32Array): boolean {
  return [free[0], free[free.length - 1]].some((root) => {
    const search = new Search(graph);
    return search.add(root) && search.run(FAR) === FAR;
  });
}
