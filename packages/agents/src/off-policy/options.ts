import {
  numberThat,
  type OptionsOf,
  option,
  positiveWhole,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import { learnerOptions, type Seeded } from "../options.js";

/** The options of every learner that has a replay buffer. */
export const offPolicyOptions = {
  ...learnerOptions,
  bufferSize: option(positiveWhole, 1_000_000, "Capacity of the replay buffer, in transitions."),
  warmupSteps: option(
    wholeFromZero,
    1000,
    "Steps of uniformly random actions before learning starts.",
  ),
  trainEvery: option(positiveWhole, 1, "Environment steps between rounds of gradient steps."),
  gradientSteps: option(positiveWhole, 1, "Gradient steps in each round of training."),
  targetRate: option(
    numberThat("above 0 and at most 1", (n) => n > 0 && n <= 1),
    0.005,
    "Polyak coefficient τ of the target networks.",
  ),
};

export type OffPolicyOptions = OptionsOf<typeof offPolicyOptions> & Seeded;

/** What an agent is told, as against the loop that feeds it. */
export type AgentSettings<Options extends OffPolicyOptions = OffPolicyOptions> = Omit<
  Required<Options>,
  "bufferSize" | "warmupSteps" | "trainEvery" | "gradientSteps"
>;
