import type { Spender } from "./curves.js";
import { type Router, Transport } from "./transport.js";

/** Nature in a weighted L1 ball. `weights` is by transition, and 1 if absent. */
export function weightedL1(weights: Float64Array | undefined, unlistedWeight: number): Spender {
  return new Transport(weightedRouter(weights, unlistedWeight));
}

/** A move from i to j costs wᵢ + wⱼ, so at any price one receiver is best for every donor. */
function weightedRouter(weights: Float64Array | undefined, unlistedWeight: number): Router {
  return ({ transition, nominal, outcome }, price, targets) => {
    const weightOf = (entry: number): number =>
      transition[entry] < 0 ? unlistedWeight : weights ? weights[transition[entry]] : 1;
    let receiver = 0;
    for (let i = 1; i < targets.length; i++) {
      if (outcome[i] - outcome[receiver] < price * (weightOf(receiver) - weightOf(i))) receiver = i;
    }
    let cost = 0;
    for (let i = 0; i < targets.length; i++) {
      const unitCost = weightOf(i) + weightOf(receiver);
      const moves = outcome[i] - outcome[receiver] > price * unitCost;
      targets[i] = moves ? receiver : i;
      if (moves) cost += nominal[i] * unitCost;
    }
    return cost;
  };
}
