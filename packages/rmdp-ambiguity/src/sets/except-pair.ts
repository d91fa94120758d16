import { expectedOutcome, startAtNominal } from "@ballast-rl/core-mdp/bellman";
import type { Adversary, AmbiguitySet, Row } from "../ambiguity-set.js";
import { type SharingAdversary, sharesBudget } from "../nature/curves.js";
import { type DivergenceAdversary, sharesDivergence } from "../nature/divergence.js";

/** A set in which one pair keeps its nominal row. A budget that it shared is left to the others. */
export function exceptPair(set: AmbiguitySet, pair: number): AmbiguitySet {
  return {
    name: set.name,
    prepare(mdp): Adversary | SharingAdversary | DivergenceAdversary {
      const inner = set.prepare(mdp);
      const base = {
        ...inner,
        // A user's adversary may be an instance, whose methods spreading leaves behind.
        beginSweep: inner.beginSweep?.bind(inner),
        worstCase: (row: Row) => (row.pair === pair ? keepNominal(row) : inner.worstCase(row)),
      };
      if (sharesDivergence(inner)) return { ...inner, ...base, exactPair: pair };
      if (!sharesBudget(inner)) return base;
      return {
        ...inner,
        ...base,
        spend: (row, budget, curves) =>
          row.pair === pair ? keepNominal(row) : inner.spend(row, budget, curves),
      };
    },
  };
}

function keepNominal(row: Row): number {
  startAtNominal(row);
  return expectedOutcome(row);
}
