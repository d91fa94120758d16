import { MASS_EPSILON } from "@ballast-rl/core-mdp/bellman";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import { BoxFill } from "../nature/box.js";
import type { BallDefinition } from "./definition.js";
import {
  aroundNominal,
  type NormOptions,
  normOptions,
  type Radius,
  radiusByPair,
  requireRadius,
  weightByTransition,
} from "./parameters.js";

/** The distributions p with w·|p − p̄| ≤ radius for every successor. */
export function linfBall(radius: Radius, options: NormOptions = {}): AmbiguitySet {
  requireRadius(radius);
  const { weights, unlistedWeight, ...support } = parseOptions(normOptions, options);
  return {
    name: "linf",
    prepare(mdp) {
      const { base, unlisted } = aroundNominal(mdp, support);
      const radiusOf = radiusByPair(mdp, radius);
      const weightOf = weights && weightByTransition(mdp, weights);
      const box = new BoxFill();

      function worstCase(row: Row): number {
        const size = radiusOf(row.pair);
        const listed = row.length;
        box.reserve(listed);
        let spare = 0;
        for (let i = 0; i < listed; i++) {
          const weight = weightOf ? weightOf[row.transition[i]] : 1;
          const reach = weight > 0 ? size / weight : 1;
          const given = reach >= (1 - MASS_EPSILON) * row.nominal[i] ? row.nominal[i] : reach;
          row.distribution[i] = row.nominal[i] - given;
          box.room[i] = given + reach;
          spare += given;
        }
        const unlistedReach = size / unlistedWeight;
        if (unlisted && unlistedReach > 0) {
          unlisted.appendWorst(row, Math.ceil(spare / unlistedReach));
          box.reserve(row.length);
          box.room.fill(unlistedReach, listed, row.length);
        }
        return box.fill(row, spare);
      }
      return { ...base, worstCase };
    },
  };
}

export const linfDefinition: BallDefinition<"linf"> = {
  name: "linf",
  label: "L∞",
  takes: ["support", "weights"],
  create: (radius, { support, unlistedReward, weights }) =>
    linfBall(radius, { support, unlistedReward, weights }),
};
