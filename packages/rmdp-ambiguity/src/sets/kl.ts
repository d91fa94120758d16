import { worstWithinKl } from "@ballast-rl/core-mdp/internal";
import type { AmbiguitySet } from "../ambiguity-set.js";
import type { BallDefinition } from "./definition.js";
import { type Radius, radiusByPair, requireRadius } from "./parameters.js";

/** The distributions p with KL(p ‖ p̄) ≤ radius, in nats. They keep to the nominal support. */
export function klBall(radius: Radius): AmbiguitySet {
  requireRadius(radius);
  return {
    name: "kl",
    prepare(mdp) {
      const radiusOf = radiusByPair(mdp, radius);
      return {
        seesZeros: false,
        containsNominal: true,
        worstCase: (row) => worstWithinKl(row, radiusOf(row.pair)),
      };
    },
  };
}

export const klDefinition: BallDefinition<"kl"> = {
  name: "kl",
  label: "KL",
  takes: [],
  create: klBall,
};
