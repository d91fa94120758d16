import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Adversary, AmbiguitySet, Row } from "../ambiguity-set.js";
import type { Curves, SharingAdversary } from "../nature/curves.js";
import { PlainL1 } from "../nature/plain-l1.js";
import { type Router, Transport } from "../nature/transport.js";
import type { BallDefinition } from "./definition.js";
import {
  aroundNominal,
  normOptions,
  type Radius,
  radiusByPair,
  radiusByState,
  requireRadius,
  weightByTransition,
} from "./parameters.js";

export const l1Options = {
  ...normOptions,
  rect: option(
    is.oneOf(["sa", "s"]),
    "sa",
    "Rectangularity. Under sa, the default, each action has the whole radius. Under s, a state's actions share one L1 radius, and the best policy may randomise.",
  ),
};
export type L1Options = OptionsOf<typeof l1Options>;

/**
 * The distributions p with Σ w·|p − p̄| ≤ radius. This is the full norm, twice the total variation:
 * radius 0.2 moves a tenth of the probability. With `rect: "s"`, an array of radii is by state.
 *
 * @example
 * solveRobust(mdp, { discount: 0.95, ambiguity: l1Ball(0.2, { rect: "s" }) });
 */
export function l1Ball(radius: Radius, options: L1Options = {}): AmbiguitySet {
  requireRadius(radius);
  const { rect, weights, unlistedWeight, ...support } = parseOptions(l1Options, options);
  return {
    name: "l1",
    prepare(mdp): Adversary | SharingAdversary {
      const { base, unlisted } = aroundNominal(mdp, support);
      const spender =
        weights || unlistedWeight !== 1
          ? new Transport(
              weightedRouter(weights && weightByTransition(mdp, weights), unlistedWeight),
            )
          : new PlainL1();

      function spend(row: Row, budget: number, curves?: Curves): number {
        unlisted?.appendWorst(row, 1);
        return spender.spend(row, budget, curves);
      }
      if (rect === "s") {
        const budgets = radiusByState(mdp, radius);
        return { ...base, budgets, spend, worstCase: (row) => spend(row, budgets[row.state]) };
      }
      const radiusOf = radiusByPair(mdp, radius);
      return { ...base, worstCase: (row) => spend(row, radiusOf(row.pair)) };
    },
  };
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

export const l1Definition: BallDefinition<"l1"> = {
  name: "l1",
  label: "L1",
  takes: ["support", "weights", "rect"],
  create: (radius, { support, unlistedReward, weights, rect }) =>
    l1Ball(radius, { support, unlistedReward, weights, rect }),
};
