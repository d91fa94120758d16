import type { DqnOptions, PpoOptions, SacOptions, Td3Options } from "@ballast-rl/agents";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { QLearningOptions } from "@ballast-rl/rmdp-ambiguity/arq";

export const tiltOptions = {
  candidates: option(is.positiveWhole, 10, "Successors N drawn at each step. 1 turns EWoK off."),
  tiltTemperature: option(
    is.positive,
    0.2,
    "Temperature κ of the choice among the candidates, in units of value. A smaller one picks the worst more surely.",
  ),
};

export const ewokOptions = {
  ...tiltOptions,
  tiltAfter: option(
    is.wholeFromZero,
    0,
    "Steps in the unchanged simulator first, while the learner's values mean little.",
  ),
};

/** How a step leans toward bad outcomes. */
export interface TiltOptions extends OptionsOf<typeof tiltOptions> {
  /** Hears that the simulator seems deterministic, in which case nothing is tilted. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

export type TiltedLearningOptions = TiltOptions & OptionsOf<typeof ewokOptions>;

export type EwokOptions = TiltedLearningOptions &
  (
    | ({ readonly base: "dqn" } & DqnOptions)
    | ({ readonly base: "ppo" } & PpoOptions)
    | ({ readonly base: "sac" } & SacOptions)
    | ({ readonly base: "td3" } & Td3Options)
  );

export type EwokQLearningOptions = TiltedLearningOptions & QLearningOptions;
