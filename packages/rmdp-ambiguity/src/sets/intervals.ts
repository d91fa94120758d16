import { InputError, type Intervals, type Mdp } from "@ballast-rl/core-mdp";
import { describePair, MASS_EPSILON } from "@ballast-rl/core-mdp/bellman";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import { BoxFill } from "../nature/box.js";
import { builtInAs } from "../solve/built-in.js";
import type { ModelSetDefinition } from "./definition.js";

/**
 * The distributions with each listed transition's probability between its own bounds.
 *
 * @example
 * const { mdp, intervals } = await loadModel("robot.tra");
 * solveRobust(mdp, { target: ["goal"], ambiguity: intervalSet(intervals) });
 */
export function intervalSet(intervals: Intervals): AmbiguitySet {
  if (!isArrayLike(intervals?.lower) || !isArrayLike(intervals.upper)) {
    throw new InputError("Intervals are two arrays, lower and upper. Does the model have any?");
  }
  const { lower, upper } = intervals;
  return {
    name: "interval",
    prepare(mdp) {
      const containsNominal = requireFit(mdp, intervals);
      const box = new BoxFill();

      function worstCase(row: Row): number {
        box.reserve(row.length);
        let least = 0;
        for (let i = 0; i < row.length; i++) {
          const t = row.transition[i];
          row.distribution[i] = lower[t];
          box.room[i] = upper[t] - lower[t];
          least += lower[t];
        }
        return box.fill(row, 1 - least, MASS_EPSILON);
      }
      const adversary = { seesZeros: true, listedOnly: true, containsNominal, worstCase };
      return builtInAs(adversary, (nature) => ({ kind: "intervals", nature, lower, upper }));
    },
  };
}

/** Returns whether the model's own probabilities lie within the intervals. */
function requireFit(mdp: Mdp, { lower, upper }: Intervals): boolean {
  if (lower.length !== mdp.transitionCount || upper.length !== mdp.transitionCount) {
    throw new InputError(
      `There are ${lower.length} lower and ${upper.length} upper bounds for ${mdp.transitionCount} transitions.`,
    );
  }
  const { pairCount, rowStart, probability } = mdp;
  let containsNominal = true;
  for (let pair = 0, t = 0; pair < pairCount; pair++) {
    const end = rowStart[pair + 1];
    const rounding = (end - t + 2) * Number.EPSILON;
    let least = 0;
    let most = 0;
    for (; t < end; t++) {
      const low = lower[t];
      const high = upper[t];
      least += low >= 0 && low <= high ? low : Infinity;
      most += high;
      if (probability[t] < low || probability[t] > high) containsNominal = false;
    }
    if (!(least <= 1 + rounding && most >= 1 - rounding && most < Infinity))
      throw new InputError(`The intervals of ${describePair(mdp, pair)} hold no distribution.`);
  }
  return containsNominal;
}

export const intervalDefinition: ModelSetDefinition<"interval"> = {
  name: "interval",
  sizeLabel: "Share of each interval's width",
  fromModel({ intervals }) {
    if (intervals) return { set: intervalSet(intervals), description: "The model's intervals" };
    throw new InputError(
      "The model has no intervals. Give it columns lower and upper, or use `ambiguity: linf` with a `radius`.",
    );
  },
};
