import { type OptionsOf, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Adversary, AmbiguitySet } from "../ambiguity-set.js";
import type { Divergence, DivergenceAdversary } from "../nature/divergence.js";
import {
  type Radius,
  radiusByPair,
  radiusByState,
  rectOptions,
  requireRadius,
} from "./parameters.js";

export type DivergenceOptions = OptionsOf<typeof rectOptions>;

/** The distributions within a divergence of the nominal one. */
export function divergenceBall(
  name: string,
  divergence: Divergence,
  radius: Radius,
  options: DivergenceOptions,
): AmbiguitySet {
  requireRadius(radius);
  const { rect } = parseOptions(rectOptions, options);
  return {
    name,
    prepare(mdp): Adversary | DivergenceAdversary {
      const base = { seesZeros: false, containsNominal: true, listedOnly: true };
      if (rect === "sa") {
        const radiusOf = radiusByPair(mdp, radius);
        return { ...base, worstCase: (row) => divergence.worstCase(row, radiusOf(row.pair)) };
      }
      const budgets = radiusByState(mdp, radius);
      return {
        ...base,
        budgets,
        divergence,
        worstCase: (row) => divergence.worstCase(row, budgets[row.state]),
      };
    },
  };
}
