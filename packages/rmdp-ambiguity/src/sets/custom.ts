import { InputError } from "@ballast-rl/core-mdp";
import { describePair, expectedOutcome } from "@ballast-rl/core-mdp/bellman";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";

/** Which row nature is asked about, by ids. */
export interface RowIds {
  readonly state: string;
  readonly action: string;
  readonly successors: readonly string[];
}

/**
 * A set of your own, given by the distribution in it that minimises the expected outcome.
 * It sees every listed successor, and the set must not depend on the outcomes.
 *
 * @example
 * // Nature may pick any listed successor.
 * customSet((outcomes) => outcomes.map((_, i) => Number(i === outcomes.indexOf(Math.min(...outcomes)))));
 */
export function customSet(
  worst: (outcomes: Float64Array, nominal: Float64Array, ids: RowIds) => ArrayLike<number>,
): AmbiguitySet {
  if (typeof worst !== "function") throw new InputError("A custom set needs a function.");
  return {
    name: "custom",
    prepare(mdp) {
      function worstCase(row: Row): number {
        const { length, state, pair } = row;
        const chosen = worst(row.outcome.slice(0, length), row.nominal.slice(0, length), {
          state: mdp.stateIds[state],
          action: mdp.actionIds[mdp.pairAction[pair]],
          successors: Array.from({ length }, (_, i) => mdp.stateIds[row.successorAt(i)]),
        });
        const total = isArrayLike(chosen) && chosen.length === length ? sum(chosen) : Number.NaN;
        if (!(Math.abs(total - 1) < 1e-9) || Array.from(chosen).some((p) => p < 0)) {
          throw new InputError(
            `For ${describePair(mdp, pair)}, the custom set must return ${length} probabilities that add up to 1.`,
          );
        }
        for (let i = 0; i < length; i++) row.distribution[i] = chosen[i] / total;
        return expectedOutcome(row);
      }
      return { seesZeros: true, containsNominal: false, listedOnly: true, worstCase };
    },
  };
}
