import {
  nonNegative,
  numberThat,
  positiveNumber,
  positiveWhole,
  share,
  wholeFromZero,
  withDefault,
} from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { type LearnerOptions, learnerEntries, trueOrFalse } from "../options.js";

export interface PpoOptions extends LearnerOptions {
  /** Steps of each environment between updates. @defaultValue 2048 */
  readonly rolloutSteps?: number;
  /** Passes over each rollout. @defaultValue 10 */
  readonly epochs?: number;
  /** How far the ratio of new to old probabilities may be from 1 and still be rewarded. @defaultValue 0.2 */
  readonly clipRange?: number;
  /** λ of generalised advantage estimation. @defaultValue 0.95 */
  readonly lambda?: number;
  /** @defaultValue 0 */
  readonly entropyWeight?: number;
  /** @defaultValue 0.5 */
  readonly valueWeight?: number;
  /** @defaultValue 0.5 */
  readonly maxGradientNorm?: number;
  /** Divides rewards by the running deviation of the discounted return. @defaultValue true */
  readonly normalizeRewards?: boolean;
  /** Of continuous actions, whose bounds are −1 and 1 if they have any. @defaultValue 0 */
  readonly initialLogStd?: number;
  /** Units of an LSTM before the hidden layers, in the actor and in the critic. @defaultValue 0, for none */
  readonly memory?: number;
  /** Steps that an LSTM's gradient goes back through. It must divide `rolloutSteps`. @defaultValue 16 */
  readonly sequenceLength?: number;
}

export const ppoSchema = v.strictObject({
  ...learnerEntries({ learningRate: 3e-4, hidden: [64, 64], activation: "tanh", batchSize: 64 }),
  rolloutSteps: withDefault(positiveWhole, 2048, "steps of each environment between updates"),
  epochs: withDefault(positiveWhole, 10, "passes over each rollout"),
  clipRange: withDefault(
    positiveNumber,
    0.2,
    "how far the probability ratio may be from 1 and still be rewarded",
  ),
  lambda: withDefault(share, 0.95, "of generalised advantage estimation"),
  entropyWeight: withDefault(nonNegative, 0, "of the policy's entropy in the objective"),
  valueWeight: withDefault(nonNegative, 0.5, "of the critic's squared error in the loss"),
  maxGradientNorm: withDefault(positiveNumber, 0.5, "the length that gradients are clipped to"),
  normalizeRewards: withDefault(
    trueOrFalse,
    true,
    "divide rewards by the running deviation of the discounted return",
  ),
  initialLogStd: withDefault(
    numberThat("a finite number", Number.isFinite),
    0,
    "of continuous actions, which run from -1 to 1",
  ),
  memory: withDefault(wholeFromZero, 0, "units of an LSTM before the hidden layers; 0 for none"),
  sequenceLength: withDefault(positiveWhole, 16, "steps that an LSTM's gradient goes back through"),
});
