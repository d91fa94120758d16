import type { Seeded } from "@ballast-rl/agents/seams";
import { regularisedPpoOptions } from "@ballast-rl/certification/regulariser";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";

export const atlaOptions = {
  ...regularisedPpoOptions,
  regularization: withDefault(regularisedPpoOptions.regularization, 0),
  envs: option(is.positiveWhole, 1, "Number of environments that each player steps together."),
  adversaryLearningRate: option(is.positive, 1e-3, "Learning rate of the adversary."),
  adversaryEntropyWeight: option(is.nonNegative, 0.001, "The adversary's entropy coefficient."),
};

export type SaPpoOptions = OptionsOf<typeof regularisedPpoOptions> & Seeded;
export type AtlaOptions = OptionsOf<typeof atlaOptions> & Seeded;
