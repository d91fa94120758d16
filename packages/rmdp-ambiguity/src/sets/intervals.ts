import { InputError, type Intervals, type Mdp } from "@ballast-rl/core-mdp";
import { describePair, MASS_EPSILON } from "@ballast-rl/core-mdp/bellman";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import { BoxFill } from "../nature/box.js";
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
      requireFit(mdp, intervals);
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
      const containsNominal = mdp.probability.every((p, t) => p >= lower[t] && p <= upper[t]);
      return { seesZeros: true, containsNominal, worstCase };
    },
  };
}

function requireFit(mdp: Mdp, { lower, upper }: Intervals): void {
  if (lower.length !== mdp.transitionCount || upper.length !== mdp.transitionCount) {
    throw new InputError(
      `There are ${lower.length} lower and ${upper.length} upper bounds for ${mdp.transitionCount} transitions.`,
    );
  }
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    const start = mdp.rowStart[pair];
    const end = mdp.rowStart[pair + 1];
    const rounding = (end - start + 2) * Number.EPSILON;
    let fits = sum(lower, start, end) <= 1 + rounding && sum(upper, start, end) >= 1 - rounding;
    for (let t = start; t < end; t++)
      fits &&= lower[t] >= 0 && lower[t] <= upper[t] && upper[t] < Infinity;
    if (!fits)
      throw new InputError(`The intervals of ${describePair(mdp, pair)} hold no distribution.`);
  }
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
