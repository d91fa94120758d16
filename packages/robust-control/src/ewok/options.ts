import type { DqnOptions, PpoOptions, SacOptions, Td3Options } from "@ballast-rl/agents";
import { option, positiveNumber, positiveWhole, wholeFromZero } from "@ballast-rl/core-mdp/options";
import type { QLearningOptions } from "@ballast-rl/rmdp-ambiguity/arq";

/** How a step leans toward bad outcomes. */
export interface TiltOptions {
  /** N: successors drawn at each step. 1 leaves the simulator as it is. @defaultValue 10 */
  readonly candidates?: number;
  /** κ, in units of value. A smaller one picks the worst candidate more surely. @defaultValue 0.2 */
  readonly tiltTemperature?: number;
  /** Hears that the simulator seems deterministic, in which case nothing is tilted. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

export interface TiltedLearningOptions extends TiltOptions {
  /** Plain steps first, while the values mean little. @defaultValue 0 */
  readonly tiltAfter?: number;
}

export type EwokOptions = TiltedLearningOptions &
  (
    | ({ readonly base: "dqn" } & DqnOptions)
    | ({ readonly base: "ppo" } & PpoOptions)
    | ({ readonly base: "sac" } & SacOptions)
    | ({ readonly base: "td3" } & Td3Options)
  );

export interface EwokQLearningOptions extends TiltedLearningOptions, QLearningOptions {}

export const tiltEntries = {
  candidates: option(positiveWhole, 10, "successors drawn at each step; 1 turns EWoK off"),
  tiltTemperature: option(
    positiveNumber,
    0.2,
    "in units of value; a smaller one picks the worst candidate more surely",
  ),
};

export const ewokEntries = {
  ...tiltEntries,
  tiltAfter: option(wholeFromZero, 0, "plain steps first, while the values mean little"),
};
