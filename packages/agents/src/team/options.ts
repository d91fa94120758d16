import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { learnerOptions, type Seeded } from "../options.js";
import type { TeamAdversary } from "./adversary.js";

/** The options of every learner for a team. A step is one joint action. */
export const teamOptions = {
  discount: learnerOptions.discount,
  lambda: option(is.share, 0.6, "Parameter λ of the TD(λ) targets. 0 gives one-step targets."),
  learningRate: withDefault(learnerOptions.learningRate, 3e-3),
  decaySteps: learnerOptions.decaySteps,
  hidden: withDefault(learnerOptions.hidden, [64]),
  memory: option(is.wholeFromZero, 32, "Units of a GRU after the hidden layers. 0 means no GRU."),
  maxGradientNorm: option(is.positive, 10, "The norm to which gradients are clipped."),
  cleanSteps: option(
    is.wholeFromZero,
    0,
    "Steps of training before the adversary, if any, starts.",
  ),
};

export type TeamOptions = OptionsOf<typeof teamOptions> &
  Seeded & {
    /** The adversary that the team trains against. */
    readonly adversary?: TeamAdversary | undefined;
  };

/** The options of the learners that replay whole episodes. */
export const teamReplayOptions = {
  ...teamOptions,
  bufferEpisodes: option(is.positiveWhole, 2000, "Capacity of the replay buffer, in episodes."),
  batchEpisodes: option(
    is.positiveWhole,
    8,
    "Episodes in each minibatch. Learning starts once the buffer holds that many.",
  ),
  gradientSteps: option(
    is.positiveWhole,
    8,
    "Gradient steps after each round of one episode in each environment.",
  ),
  targetEvery: option(
    is.positiveWhole,
    1,
    "Gradient steps between updates of the target networks.",
  ),
  targetRate: option(is.share, 0.05, "Polyak coefficient τ of the target networks."),
};

export type TeamReplayOptions = OptionsOf<typeof teamReplayOptions> & TeamOptions;

/** A `TeamAgent`'s options, with their defaults filled in. */
export type TeamSettings<Options extends TeamOptions> = Required<
  Omit<Options, "adversary" | "cleanSteps">
>;

export const teamAdversary = is.valueThat<TeamAdversary>(
  "an adversary, such as atsa() gives",
  (given) => typeof (given as TeamAdversary | null)?.face === "function",
);
