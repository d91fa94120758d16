import {
  nonNegative,
  type Option,
  option,
  positiveWhole,
  share,
  trueOrFalse,
} from "@ballast-rl/core-mdp/options";
import type { WorldOptions } from "../dynamics/world.js";
import { boundTargetsEntry, type OfflineSacOptions, offlineSacEntries } from "../options.js";

export interface ModelBasedOptions extends OfflineSacOptions, WorldOptions {
  /** β, the weight of the method's penalty. At 0 it trusts the model. @defaultValue 1, or 1.5 for MOBILE and 3 for MOMBO */
  readonly penalty?: number;
  /** Updates between rounds of rollouts. @defaultValue 1000 */
  readonly rolloutEvery?: number;
  /** The logged states that each round starts from. @defaultValue 50,000 */
  readonly rolloutStarts?: number;
  /** @defaultValue 5 */
  readonly rolloutLength?: number;
  /** How many rounds of full length the buffer holds. @defaultValue 5 */
  readonly roundsKept?: number;
  /** The share of each batch that is logged. @defaultValue 0.05 */
  readonly realShare?: number;
  /** Keeps targets within what the logged rewards could add up to. Without that, values at the edge of the rollouts can grow for ever. @defaultValue true */
  readonly boundTargets?: boolean;
  /** Raises negative targets to 0, as the authors' code does. Wrong wherever values can be negative. @defaultValue false */
  readonly clampTargets?: boolean;
}

/** Of the methods that value several successors of each member. */
export interface SampledOptions extends ModelBasedOptions {
  /** Drawn from each member, at each update. @defaultValue 10 */
  readonly successors?: number;
}

export const modelBasedEntries = {
  ...offlineSacEntries,
  rolloutEvery: option(positiveWhole, 1000, "updates between rounds of rollouts"),
  rolloutStarts: option(positiveWhole, 50_000, "the logged states that each round starts from"),
  rolloutLength: option(positiveWhole, 5, "the most steps in a rollout"),
  roundsKept: option(positiveWhole, 5, "how many rounds of rollouts the buffer holds"),
  realShare: option(share, 0.05, "the share of each batch that is logged"),
  boundTargets: boundTargetsEntry,
  clampTargets: option(
    trueOrFalse,
    false,
    "raise negative targets to 0, for tasks without negative values",
  ),
};

export const penaltyEntry = (usual: number): Option<number, number> =>
  option(nonNegative, usual, "β, the weight of the penalty; 0 trusts the model");

export const successorsEntry = (usual: number): Option<number, number> =>
  option(positiveWhole, usual, "successors drawn from each member");
