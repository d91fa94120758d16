import { InputError } from "@ballast-rl/core-mdp";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import { isSRectangular } from "../nature/curves.js";

/**
 * A set shrunk towards the nominal model: (1 − share)·p̄ + share·p, for each p in `set`.
 * It gives sets without a radius, such as intervals, a dial from nominal (0) to robust (1).
 */
export function blendedSet(set: AmbiguitySet, share: number): AmbiguitySet {
  if (!(share >= 0 && share <= 1))
    throw new InputError(`The share must be from 0 to 1, not ${share}.`);
  return {
    name: `blended ${set.name}`,
    prepare(mdp) {
      const inner = set.prepare(mdp);
      if (isSRectangular(inner))
        throw new InputError("An s-rectangular set cannot be blended. Lower its radius instead.");

      function worstCase(row: Row): number {
        const worst = inner.worstCase(row);
        const { nominal, outcome, distribution } = row;
        let expected = 0;
        for (let i = 0; i < row.length; i++) {
          expected += nominal[i] * outcome[i];
          distribution[i] = (1 - share) * nominal[i] + share * distribution[i];
        }
        return (1 - share) * expected + share * worst;
      }
      const { seesZeros, containsNominal, listedOnly, rewardRange } = inner;
      return {
        seesZeros,
        containsNominal,
        listedOnly,
        rewardRange,
        beginSweep: inner.beginSweep?.bind(inner),
        worstCase,
      };
    },
  };
}
