import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { alignModel, summariseRewards } from "@ballast-rl/core-mdp/bellman";
import { counted } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import type { ModelSetDefinition } from "./definition.js";

/**
 * A finite set of models with the same states and actions. Nature picks one for each state and
 * action apart, so values are a bound for every single model, and may be worse than in any.
 *
 * @example
 * solveRobust(meanModel(models), { discount: 0.9, ambiguity: modelSet(models) });
 */
export function modelSet(models: readonly Mdp[]): AmbiguitySet {
  if (!Array.isArray(models) || models.length === 0)
    throw new InputError("A set of models needs at least one.");
  return {
    name: "models",
    prepare(mdp) {
      const members = models.map((model: Mdp, index) => ({
        model,
        ...alignModel(model, mdp, `Model ${index + 1}`),
      }));

      function worstCase(row: Row): number {
        let lowest = Infinity;
        let chosen = members[0];
        for (const member of members) {
          const { rowStart, successor, probability, reward } = member.model;
          const pair = member.ownPair[row.pair];
          let expected = 0;
          for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
            expected += probability[t] * row.outcomeOf(member.states[successor[t]], reward[t]);
          }
          if (expected < lowest) {
            lowest = expected;
            chosen = member;
          }
        }

        // The chosen model has rewards of its own, so its transitions are entries of their own.
        const { rowStart, successor, probability, reward } = chosen.model;
        const pair = chosen.ownPair[row.pair];
        row.distribution.fill(0, 0, row.length);
        for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
          const entry = row.append(chosen.states[successor[t]], reward[t]);
          row.distribution[entry] = probability[t];
        }
        return lowest;
      }

      const rewardRange = extentOf(models.flatMap((model) => summariseRewards(model, true).range));
      return { seesZeros: true, containsNominal: false, rewardRange, worstCase };
    },
  };
}

export const modelsDefinition: ModelSetDefinition<"models"> = {
  name: "models",
  sizeLabel: "Share of the way from the mean model to the worst",
  fromModel({ models }) {
    if (!models)
      throw new InputError(
        "A set of models needs several model files, or one with a column idoutcome.",
      );
    const description = `The worst of ${counted(models.length, "model")}, for each state and action apart`;
    return { set: modelSet(models), description };
  },
};
