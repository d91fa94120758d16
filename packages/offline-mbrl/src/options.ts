import { learnerOptions, offPolicyOptions, sacOptions } from "@ballast-rl/agents/seams";
import type { Random } from "@ballast-rl/core-mdp";
import { numberThat, option, positiveNumber, trueOrFalse } from "@ballast-rl/core-mdp/options";

/** What every offline learner is told. Its steps are updates. */
export interface OfflineOptions {
  /** Draws the first weights, the batches and any rollouts. */
  readonly random: Random;
  /** Below 1. @defaultValue 0.99 */
  readonly discount?: number;
  /** Adam's. @defaultValue 3e-4 */
  readonly learningRate?: number;
  /** The update by which the learning rates have fallen linearly to a fiftieth. @defaultValue 0, for never */
  readonly decaySteps?: number;
  /** The widths of the hidden layers. @defaultValue 256, 256 */
  readonly hidden?: readonly number[];
  /** @defaultValue 256 */
  readonly batchSize?: number;
  /** The share of the way that target networks move toward the trained ones. @defaultValue 0.005 */
  readonly targetRate?: number;
}

/** Of the learners that are SAC underneath. */
export interface OfflineSacOptions extends OfflineOptions {
  /** @defaultValue 1e-4 */
  readonly actorLearningRate?: number;
  /** α in units of the rewards' root mean square, or its first value if it is tuned. @defaultValue 0.05 */
  readonly temperature?: number;
  /** Tunes α so that the entropy approaches its target. @defaultValue true */
  readonly tuneTemperature?: boolean;
  /** That target, in nats for each dimension of an action from −1 to 1. @defaultValue −1 */
  readonly targetEntropy?: number;
}

/** What the agents are told that no offline method varies. */
export const FIXED = { activation: "relu", normalizeObservations: true } as const;

export const belowOne = numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1);

const { learningRate, decaySteps, hidden, batchSize } = learnerOptions;

export const offlineEntries = {
  discount: option(belowOne, 0.99, "the discount on later rewards"),
  learningRate,
  decaySteps,
  hidden,
  batchSize,
  targetRate: offPolicyOptions.targetRate,
};

export const offlineSacEntries = {
  ...offlineEntries,
  actorLearningRate: option(positiveNumber, 1e-4, "the actor's learning rate"),
  temperature: option(
    positiveNumber,
    0.05,
    "the reward for each nat of entropy, or its first value, in units of the rewards' size",
  ),
  tuneTemperature: sacOptions.tuneTemperature,
  targetEntropy: sacOptions.targetEntropy,
};

export const boundTargetsEntry = option(
  trueOrFalse,
  true,
  "keep targets within what the logged rewards could add up to",
);
