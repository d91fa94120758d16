import { type Id, InputError, idLookup } from "@ballast-rl/core-mdp";
import { expectedOutcome, isTerminal, startAtNominal } from "@ballast-rl/core-mdp/bellman";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet } from "@ballast-rl/rmdp-ambiguity";

/**
 * RAPPO's operator (Equation 13): with probability 1 − α, nature pushes each successor to the worst of
 * its neighbours, or leaves it. The step pays what it would have paid anyway, and one that
 * ends the episode cannot be undone.
 *
 * @example
 * solveRobust(mdp, { discount: 0.99, ambiguity: relaxedSet(0.5, (id) => neighbours[id]) });
 */
export function relaxedSet(
  alpha: number,
  neighboursOf: (state: string) => Iterable<Id>,
): AmbiguitySet {
  parseOptions({ alpha: is.share }, { alpha });
  if (typeof neighboursOf !== "function")
    throw new InputError("A relaxed set needs a function that gives each state's neighbours.");
  return {
    name: "relaxed",
    prepare(mdp) {
      const lookup = idLookup(mdp);
      const neighbours = mdp.stateIds.map((id, state) =>
        isTerminal(mdp, state) ? [] : Array.from(neighboursOf(id), lookup.state),
      );
      return {
        seesZeros: false,
        containsNominal: true,
        worstCase(row) {
          const { length } = row;
          for (let entry = 0; entry < length; entry++) {
            let worst = row.successorAt(entry);
            for (const near of neighbours[worst])
              if (row.outcomeOf(near, 0) < row.outcomeOf(worst, 0)) worst = near;
            row.append(worst, mdp.reward[row.transition[entry]]);
          }
          startAtNominal(row);
          for (let entry = 0; entry < length; entry++) {
            row.distribution[length + entry] = (1 - alpha) * row.nominal[entry];
            row.distribution[entry] *= alpha;
          }
          return expectedOutcome(row);
        },
      };
    },
  };
}
