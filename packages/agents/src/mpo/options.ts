import { numberThat, positiveNumber, withDefault } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { type OffPolicyOptions, offPolicyEntries } from "../off-policy/options.js";
import { learnerEntries } from "../options.js";

export interface MpoOptions extends OffPolicyOptions {
  /** N: actions drawn at each state, to be reweighted by their values. @defaultValue 15 */
  readonly samples?: number;
  /** ε: how far, in nats, those weights may be from uniform. @defaultValue 0.1 */
  readonly weightKl?: number;
  /** The same for a second set of weights, which favours actions within bounds. @defaultValue 0.001 */
  readonly boundaryKl?: number;
  /** ε_μ: how far the policy's mean may be from its slow copy's. @defaultValue 0.01 */
  readonly meanKl?: number;
  /** ε_Σ: the same for its deviation. @defaultValue 1e-5 */
  readonly deviationKl?: number;
  /** Adam's, for the logarithms of the two limits' multipliers. @defaultValue 0.01 */
  readonly multiplierRate?: number;
}

export const mpoSchema = v.strictObject({
  ...learnerEntries({ learningRate: 3e-4, hidden: [256, 256], activation: "elu", batchSize: 256 }),
  ...offPolicyEntries,
  samples: withDefault(
    numberThat("a whole number of 2 or more", (n) => Number.isInteger(n) && n >= 2),
    15,
    "actions drawn at each state",
  ),
  weightKl: withDefault(positiveNumber, 0.1, "how far, in nats, their weights may be from uniform"),
  boundaryKl: withDefault(
    positiveNumber,
    0.001,
    "the same for the weights that favour actions within bounds",
  ),
  meanKl: withDefault(
    positiveNumber,
    0.01,
    "how far the policy's mean may be from its slow copy's",
  ),
  deviationKl: withDefault(positiveNumber, 1e-5, "the same for its deviation"),
  multiplierRate: withDefault(
    positiveNumber,
    0.01,
    "the learning rate of the two limits' multipliers",
  ),
});
