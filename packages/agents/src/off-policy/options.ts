import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import { learnerOptions, type Seeded, type WarmStarted } from "../options.js";

/** The options of every learner that has a replay buffer. */
export const offPolicyOptions = {
  ...learnerOptions,
  bufferSize: option(is.positiveWhole, 1_000_000, "Capacity of the replay buffer, in transitions."),
  warmupSteps: option(
    is.wholeFromZero,
    1000,
    "Steps of uniformly random actions before learning starts.",
  ),
  trainEvery: option(is.positiveWhole, 1, "Environment steps between rounds of gradient steps."),
  gradientSteps: option(is.positiveWhole, 1, "Gradient steps in each round of training."),
  targetRate: option(is.positiveShare, 0.005, "Polyak coefficient τ of the target networks."),
};

export type OffPolicyOptions = OptionsOf<typeof offPolicyOptions> & Seeded;

/** What an agent is told, as against the loop that feeds it. */
export type AgentSettings<Options extends OffPolicyOptions = OffPolicyOptions> = Omit<
  Required<Options>,
  "bufferSize" | "warmupSteps" | "trainEvery" | "gradientSteps"
> &
  WarmStarted;
