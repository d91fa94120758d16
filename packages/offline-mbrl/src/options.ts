import {
  learnerOptions,
  offPolicyOptions,
  type Seeded,
  sacOptions,
} from "@ballast-rl/agents/seams";
import {
  is,
  type OptionsOf,
  option,
  pickOptions,
  required,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";

/** What the agents are told that no offline method varies. */
export const FIXED = { activation: "relu", normalizeObservations: true } as const;

export const requiredDiscount = required(is.belowOne, "Discount factor γ, below 1.");

/** The options of every offline learner with critics. Its steps are gradient steps. */
export const offlineOptions = {
  discount: option(is.belowOne, 0.99, "Discount factor γ, below 1."),
  ...pickOptions(learnerOptions, ["learningRate", "decaySteps", "hidden", "batchSize"]),
  targetRate: offPolicyOptions.targetRate,
};

export type OfflineOptions = OptionsOf<typeof offlineOptions> & Seeded;
export type OfflineSettings = SettingsOf<typeof offlineOptions> & Seeded;

/** The options of the learners that are built on SAC. */
export const offlineSacOptions = {
  ...offlineOptions,
  actorLearningRate: option(is.positive, 1e-4, "Learning rate of the actor."),
  temperature: option(
    is.positive,
    0.05,
    "Entropy temperature α, or its initial value if it is tuned, in units of the rewards' root mean square.",
  ),
  ...pickOptions(sacOptions, ["tuneTemperature", "targetEntropy"]),
};

export type OfflineSacOptions = OptionsOf<typeof offlineSacOptions> & Seeded;
export type OfflineSacSettings = SettingsOf<typeof offlineSacOptions> & Seeded;

export const boundTargetsOption = option(
  is.boolean,
  true,
  "Clip value targets to the discounted sums that the logged rewards allow. Without that, the critics can diverge.",
);

export const signalOption = option(
  is.valueThat<AbortSignal>("an AbortSignal", (given) => given instanceof AbortSignal),
  undefined,
  "Stops the work when it is aborted.",
);
