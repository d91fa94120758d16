import {
  numberThat,
  option,
  positiveNumber,
  positiveWhole,
  share,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { WorldOptions } from "../dynamics/world.js";
import { successorsEntry } from "../model-based/options.js";
import { type OfflineOptions, offlineEntries, offlineSacEntries } from "../options.js";

/** Half of each batch is logged, and half is the latest step of as many long rollouts. */
export interface RegularizedOptions extends OfflineOptions, WorldOptions {
  /** @defaultValue 1e-4 */
  readonly actorLearningRate?: number;
  /**
   * α, the price of a nat of KL from the reference, in units of the rewards' root mean square.
   * `adaptive` is a fifth of the gap between a state's best action and its reference's mean.
   *
   * @defaultValue "adaptive"
   */
  readonly temperature?: number | "adaptive";
  /** The share of the way that the reference moves toward the policy. About 20 over the updates suits. @defaultValue 0.001 */
  readonly referenceRate?: number;
  /** N, the members drawn at each update. It is all of them if there are fewer. @defaultValue 10 */
  readonly drawn?: number;
  /** From each of those. @defaultValue 2 */
  readonly successors?: number;
  /** Actions tried at each state: half from the policy, half from the reference. @defaultValue 10 */
  readonly candidates?: number;
  /** The steps after which a rollout starts again from the data. @defaultValue 1000 */
  readonly rolloutLength?: number;
}

export const regularisedEntries = {
  ...offlineEntries,
  actorLearningRate: offlineSacEntries.actorLearningRate,
  temperature: option(
    v.union([positiveNumber, v.literal("adaptive")], "a positive number, or adaptive"),
    "adaptive",
    "the price of a nat of KL from the reference policy",
  ),
  referenceRate: option(
    share,
    0.001,
    "the share of the way that the reference moves toward the policy",
  ),
  drawn: option(positiveWhole, 10, "N, the members drawn at each update"),
  successors: successorsEntry(2),
  candidates: option(
    numberThat("a positive even number", (n) => n > 0 && n % 2 === 0),
    10,
    "actions tried at each state",
  ),
  rolloutLength: option(
    positiveWhole,
    1000,
    "the steps after which a rollout starts again from the data",
  ),
};
