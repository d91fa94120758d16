import { Objective } from "../../../assembly/codes.js";
import { indices } from "../../vectors.js";
import { withKernel } from "../kernel.js";
import type { Chain, System } from "./chain.js";

/**
 * Improves x until each equation holds to `accuracy`, or `maxRounds` of iteration have gone by. No
 * bound may rest on the answer.
 */
export function solveChain(
  chain: Chain,
  { states, discount, b }: System,
  x: Float64Array,
  accuracy: number,
  maxRounds: number,
): void {
  // The kernel sees a model of the system's states, with one action each, and a last that ends it.
  const count = states.length;
  if (count === 0) return;
  const place = new Int32Array(x.length).fill(count);
  const rowStart = new Int32Array(count + 1);
  for (let k = 0; k < count; k++) {
    place[states[k]] = k;
    rowStart[k + 1] = rowStart[k] + chain.end[states[k]] - chain.start[states[k]];
  }
  const successor = new Int32Array(rowStart[count]);
  const probability = new Float64Array(rowStart[count]);
  for (let k = 0, t = 0; k < count; k++) {
    for (let edge = chain.start[states[k]]; t < rowStart[k + 1]; edge++, t++) {
      successor[t] = place[chain.successor[edge]];
      probability[t] = chain.probability[edge];
    }
  }

  withKernel((kernel) => {
    const { exports } = kernel;
    const pairStart = kernel.storeInts(indices(count + 2).fill(count, -1));
    exports.loadGraph(
      count + 1,
      pairStart,
      kernel.storeInts(rowStart),
      kernel.storeInts(successor),
    );
    exports.loadObjective(Objective.Sum, 1);
    exports.loadNominal(kernel.storeFloats(probability));
    const [given, solution] = [b, x].map((all) =>
      kernel.storeFloats(new Float64Array(count).map((_, k) => all[states[k]])),
    );
    exports.solveChain(discount, given, solution, accuracy, maxRounds);
    const solved = kernel.floats(solution, count);
    for (let k = 0; k < count; k++) x[states[k]] = solved[k];
  });
}
