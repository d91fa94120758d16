import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { NORMS, normPenalty, type PenaltyNorm } from "../norm-penalty.js";
import { type Radius, radiusByPair, requireRadius } from "../sets/parameters.js";
import {
  federate,
  federatedTuning,
  federationOptions,
  PLAIN_MERGES,
  type SourceLearner,
  type TransferEstimate,
} from "./federation.js";
import { multilevelMaximum } from "./multilevel.js";
import { renumbered, sourcesWith } from "./sources.js";

/** A model that is only drawn from, and how far the target may be from it. */
export interface SampledSource {
  readonly model: Mdp;
  /** An array follows the pairs of the `mdp` that is being solved. */
  readonly radius: Radius;
}

/** The options that tune the transfer learners. The federated one takes only the first three. */
export const modelFreeTuning = {
  ...federatedTuning,
  maximum: option(
    is.oneOf(["multilevel", "plain"]),
    "multilevel",
    "How the best source is estimated from samples: multilevel, or plain, which is biased upwards.",
  ),
  stopChance: option(
    is.numberThat("a number between 0 and 1", (n) => n > 0 && n < 1),
    0.6,
    "Probability Ψ that the multilevel maximum stops doubling its samples.",
  ),
  maxLevel: option(
    is.numberThat(
      "a whole number from 0 to 20, or Infinity",
      (n) => n === Infinity || (Number.isInteger(n) && n >= 0 && n <= 20),
    ),
    5,
    "Most doublings of the multilevel maximum. Infinity removes all bias, but tied sources then give infinite variance.",
  ),
};

const modelFreeOptions = {
  ...federationOptions,
  ...modelFreeTuning,
  sources: required(
    sourcesWith<SampledSource>({ radius: v.unknown() }),
    "The source models, which are only sampled, each with its radius.",
  ),
  random: required(is.random, "The stream from which successors are drawn."),
  norm: option(is.oneOf(NORMS), "l1", "The norm of the radii: l1, l2 or linf."),
};
export type ModelFreeOptions = OptionsOf<typeof modelFreeOptions>;

/**
 * Algorithm 3: each backup draws one successor, and subtracts a penalty in place of a worst case.
 *
 * @param mdp - Numbers the result and gives the start, as the sources' `meanModel` does.
 * @example
 * const sources = models.map((model) => ({ model, radius: (_, action) => radii[action] }));
 * modelFreeTransfer(mdp, { sources, aggregate: "max", discount: 0.95, random: new Random(1) });
 */
export function modelFreeTransfer(mdp: Mdp, options: ModelFreeOptions): TransferEstimate {
  const settings = parseOptions(modelFreeOptions, options);
  const { aggregate, discount, random, norm, maximum, stopChance, maxLevel } = settings;
  if (maxLevel === Infinity && stopChance <= 0.5) {
    throw new InputError(
      `Without a cap, a stopChance of ${stopChance} needs infinitely many samples on average. Set it above 0.5.`,
    );
  }

  const members = options.sources.map(({ model, radius }, k): SourceLearner => {
    requireRadius(radius);
    const radiusOf = radiusByPair(mdp, radius);
    const own = renumbered(model, mdp, k);
    const { rowStart, successor, probability, reward } = own;
    const rewardPenalty = rewardPenalties(own, norm);
    let values: Float64Array;
    let valuePenalty = 0;
    return {
      read(latest) {
        values = latest;
        valuePenalty = discount * normPenalty(latest, norm);
      },
      backup(_state, pair) {
        const t = random.categorical(probability, rowStart[pair], rowStart[pair + 1]);
        const penalty = radiusOf(pair) * (rewardPenalty[pair] + valuePenalty);
        return reward[t] + discount * values[successor[t]] - penalty;
      },
    };
  });
  const merge =
    aggregate === "max" && maximum === "multilevel"
      ? multilevelMaximum(random, stopChance, maxLevel)
      : PLAIN_MERGES[aggregate];
  // The paper clips at 0, which is the lowest return only if no reward is negative.
  const lowest = options.sources.reduce(
    (least, { model }) => model.reward.reduce((a, b) => Math.min(a, b), least),
    0,
  );
  return federate(mdp, members, merge, settings, lowest / (1 - discount));
}

/**
 * Nature also moves rewards that depend on the successor, which the paper's do not. The penalty of
 * r + γv is at most that of r plus that of γv. An unlisted successor pays its pair's lowest reward.
 */
function rewardPenalties(model: Mdp, norm: PenaltyNorm): Float64Array {
  const { stateCount, pairCount, rowStart, successor, reward } = model;
  const bySuccessor = new Float64Array(stateCount);
  return new Float64Array(pairCount).map((_, pair) => {
    const listed = reward.subarray(rowStart[pair], rowStart[pair + 1]);
    const lowest = listed.reduce((a, b) => Math.min(a, b));
    if (listed.every((paid) => paid === lowest)) return 0;
    bySuccessor.fill(lowest);
    for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) bySuccessor[successor[t]] = reward[t];
    return normPenalty(bySuccessor, norm);
  });
}
