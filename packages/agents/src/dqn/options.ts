import { positiveNumber, positiveWhole, share, withDefault } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { type OffPolicyOptions, offPolicyEntries } from "../off-policy/options.js";
import { learnerEntries, trueOrFalse } from "../options.js";

export interface DqnOptions extends OffPolicyOptions {
  /** Lets the trained network choose the action that the target network values. @defaultValue true */
  readonly double?: boolean;
  /** Gradient steps between moves of the target network. @defaultValue 1 */
  readonly targetEvery?: number;
  /** The step by which the chance of a random action has fallen from 1 to `finalExploration`. @defaultValue 10,000 */
  readonly explorationSteps?: number;
  /** @defaultValue 0.05 */
  readonly finalExploration?: number;
  /** Errors beyond this count linearly. A small one underrates rare failures. @defaultValue 1 */
  readonly huberDelta?: number;
  /** @defaultValue 10 */
  readonly maxGradientNorm?: number;
}

export const dqnSchema = v.strictObject({
  ...learnerEntries({ learningRate: 3e-4, hidden: [64, 64], activation: "relu", batchSize: 64 }),
  ...offPolicyEntries,
  double: withDefault(
    trueOrFalse,
    true,
    "Double DQN: the trained network chooses the action that the target network values",
  ),
  targetEvery: withDefault(positiveWhole, 1, "gradient steps between moves of the target network"),
  explorationSteps: withDefault(
    positiveWhole,
    10_000,
    "the step by which the chance of a random action has fallen to its last value",
  ),
  finalExploration: withDefault(share, 0.05, "the last chance of a random action"),
  huberDelta: withDefault(positiveNumber, 1, "errors beyond this count linearly"),
  maxGradientNorm: withDefault(positiveNumber, 10, "the length that gradients are clipped to"),
});
