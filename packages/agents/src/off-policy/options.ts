import {
  numberThat,
  positiveWhole,
  wholeFromZero,
  withDefault,
} from "@ballast-rl/core-mdp/internal";
import type { LearnerOptions } from "../options.js";

export interface OffPolicyOptions extends LearnerOptions {
  /** How many of the latest transitions are replayed. @defaultValue 1,000,000 */
  readonly bufferSize?: number;
  /** Steps of uniformly random actions before learning starts. @defaultValue 1000 */
  readonly warmupSteps?: number;
  /** Steps of the environment between rounds of learning. @defaultValue 1 */
  readonly trainEvery?: number;
  /** Gradient steps in each round. @defaultValue 1 */
  readonly gradientSteps?: number;
  /** The share of the way that target networks move toward the trained ones. @defaultValue 0.005 */
  readonly targetRate?: number;
}

/** What an agent is told, as against the loop that feeds it. */
export type AgentSettings<Options extends OffPolicyOptions = OffPolicyOptions> = Omit<
  Required<Options>,
  "bufferSize" | "warmupSteps" | "trainEvery" | "gradientSteps"
>;

export const offPolicyEntries = {
  bufferSize: withDefault(
    positiveWhole,
    1_000_000,
    "how many of the latest transitions are replayed",
  ),
  warmupSteps: withDefault(wholeFromZero, 1000, "steps of random actions before learning starts"),
  trainEvery: withDefault(positiveWhole, 1, "steps between rounds of learning"),
  gradientSteps: withDefault(positiveWhole, 1, "gradient steps in each round"),
  targetRate: withDefault(
    numberThat("above 0 and at most 1", (n) => n > 0 && n <= 1),
    0.005,
    "the share of the way that target networks move toward the trained ones",
  ),
};
