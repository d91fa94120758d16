import { nonNegative, positiveWhole, withDefault } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { type OffPolicyOptions, offPolicyEntries } from "../off-policy/options.js";
import { learnerEntries } from "../options.js";

export interface DdpgOptions extends OffPolicyOptions {
  /** The deviation of the noise on actions, which run from −1 to 1. @defaultValue 0.1 */
  readonly explorationNoise?: number;
}

export interface Td3Options extends DdpgOptions {
  /** The least of their values is the target. @defaultValue 2 */
  readonly critics?: number;
  /** Steps of the critics for each step of the actor and the targets. @defaultValue 2 */
  readonly actorEvery?: number;
  /** The deviation of the noise on the target's action. @defaultValue 0.2 */
  readonly targetNoise?: number;
  /** What that noise is clipped to. @defaultValue 0.5 */
  readonly targetNoiseClip?: number;
}

export const ddpgSchema = v.strictObject({
  ...learnerEntries({ learningRate: 1e-3, hidden: [256, 256], activation: "relu", batchSize: 256 }),
  ...offPolicyEntries,
  explorationNoise: withDefault(
    nonNegative,
    0.1,
    "the deviation of the noise on actions, which run from -1 to 1",
  ),
});

export const td3Schema = v.strictObject({
  ...ddpgSchema.entries,
  critics: withDefault(positiveWhole, 2, "how many critics the target is the least of"),
  actorEvery: withDefault(
    positiveWhole,
    2,
    "steps of the critics for each step of the actor and the targets",
  ),
  targetNoise: withDefault(nonNegative, 0.2, "the deviation of the noise on the target's action"),
  targetNoiseClip: withDefault(nonNegative, 0.5, "what that noise is clipped to"),
});

/** DDPG is TD3 without its three changes. */
export const AS_DDPG = { critics: 1, actorEvery: 1, targetNoise: 0, targetNoiseClip: 0 } as const;
