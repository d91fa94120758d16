import { type OptionsOf, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Adversary, AmbiguitySet, Row } from "../ambiguity-set.js";
import type { Curves, SharingAdversary } from "../nature/curves.js";
import { PlainL1 } from "../nature/plain-l1.js";
import { weightedL1 } from "../nature/weighted-l1.js";
import { builtInAs } from "../solve/built-in.js";
import type { BallDefinition } from "./definition.js";
import {
  aroundNominal,
  normOptions,
  type Radius,
  radiusByPair,
  radiusByState,
  rectOptions,
  requireRadius,
  weightByTransition,
} from "./parameters.js";

export const l1Options = { ...normOptions, ...rectOptions };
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
          ? weightedL1(weights && weightByTransition(mdp, weights), unlistedWeight)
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
      const adversary: Adversary = { ...base, worstCase: (row) => spend(row, radiusOf(row.pair)) };
      if (unlisted || !(spender instanceof PlainL1)) return adversary;
      return builtInAs(adversary, (nature) => ({
        kind: "l1",
        nature,
        radius:
          typeof radius === "number"
            ? radius
            : new Float64Array(mdp.pairCount).map((_, pair) => radiusOf(pair)),
        seesZeros: base.seesZeros,
      }));
    },
  };
}

export const l1Definition: BallDefinition<"l1"> = {
  name: "l1",
  label: "L1",
  takes: ["support", "weights", "rect"],
  create: (radius, { support, unlistedReward, weights, rect }) =>
    l1Ball(radius, { support, unlistedReward, weights, rect }),
};
