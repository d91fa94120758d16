import { numberThat, positiveNumber, withDefault } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { type OffPolicyOptions, offPolicyEntries } from "../off-policy/options.js";
import { learnerEntries, trueOrFalse } from "../options.js";

export interface SacOptions extends OffPolicyOptions {
  /** α, the reward for each nat of entropy, or its first value if it is tuned. @defaultValue 1 */
  readonly temperature?: number;
  /** Tunes α so that the entropy approaches its target. @defaultValue true */
  readonly tuneTemperature?: boolean;
  /** That target, in nats for each dimension of an action from −1 to 1. @defaultValue −1 */
  readonly targetEntropy?: number;
}

export const sacSchema = v.strictObject({
  ...learnerEntries({ learningRate: 3e-4, hidden: [256, 256], activation: "relu", batchSize: 256 }),
  ...offPolicyEntries,
  temperature: withDefault(
    positiveNumber,
    1,
    "the reward for each nat of entropy, or its first value if it is tuned",
  ),
  tuneTemperature: withDefault(
    trueOrFalse,
    true,
    "tune the temperature so that the entropy approaches its target",
  ),
  targetEntropy: withDefault(
    numberThat("a finite number", Number.isFinite),
    -1,
    "in nats for each dimension of an action",
  ),
});
