import { expectedOutcome, startAtNominal } from "@ballast-rl/core-mdp/bellman";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import type { BallDefinition } from "./definition.js";
import {
  aroundNominal,
  type Radius,
  radiusByPair,
  requireRadius,
  type SupportOptions,
  supportOptions,
} from "./parameters.js";

/** The mixtures (1 − radius)·p̄ + radius·q: with that probability, nature picks the successor. */
export function contaminationSet(radius: Radius, options: SupportOptions = {}): AmbiguitySet {
  requireRadius(radius, 1);
  const support = parseOptions(supportOptions, options);
  return {
    name: "contamination",
    prepare(mdp) {
      const { base, unlisted } = aroundNominal(mdp, support);
      const radiusOf = radiusByPair(mdp, radius, 1);

      function worstCase(row: Row): number {
        unlisted?.appendWorst(row, 1);
        const share = radiusOf(row.pair);
        const lowest = startAtNominal(row);
        for (let i = 0; i < row.length; i++) row.distribution[i] *= 1 - share;
        row.distribution[lowest] += share;
        return expectedOutcome(row);
      }
      return { ...base, worstCase };
    },
  };
}

export const contaminationDefinition: BallDefinition<"contamination"> = {
  name: "contamination",
  label: "Contamination",
  takes: ["support"],
  maxRadius: 1,
  create: (radius, { support, unlistedReward }) =>
    contaminationSet(radius, { support, unlistedReward }),
};
