import { is, type OptionsOf, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { randomOption } from "../learner-options.js";
import { problemOptions } from "./problem.js";

const MAX_HORIZON = 1_000_000;
const episodeLength = is.numberThat(
  `a whole number from 1 to ${MAX_HORIZON}`,
  (n) => Number.isInteger(n) && n >= 1 && n <= MAX_HORIZON,
);

export const rcPgOptions = {
  ...problemOptions,
  random: randomOption,
  adversary: option(
    is.oneOf(["each", "reward", "constraint", "combined"]),
    "each",
    "What nature plays against in training: each signal in episodes of its own, or the reward, the constraint or the two combined. Iterates are always evaluated as under each.",
  ),
  horizon: option(episodeLength, 60, "Length of a training episode, in steps."),
  batchEpisodes: option(is.positiveWhole, 25, "Number of episodes of each signal per update."),
  actorStep: option(
    is.positive,
    0.6,
    "Step size of the actor: about how far an early update moves the logits.",
  ),
  multiplierStep: option(is.positive, 0.5, "Step size of the Lagrange multiplier λ."),
  damping: option(
    is.nonNegative,
    10,
    "Weight of the present excess of cost in the actor's gradient, on top of λ, as in an augmented Lagrangian. 0 turns it off.",
  ),
  maxMultiplier: option(
    is.positive,
    undefined,
    "Largest Lagrange multiplier λ. The default is 100 times the return that a unit of cost brings on average.",
  ),
};
export type RcPgOptions = OptionsOf<typeof rcPgOptions>;

export const rcAcOptions = {
  ...rcPgOptions,
  criticStep: option(is.share, 0.02, "Learning rate of the tabular critics."),
};
export type RcAcOptions = OptionsOf<typeof rcAcOptions>;

/** The checked options of either learner. Only the actor-critic has a `criticStep`. */
export type LagrangianSettings = SettingsOf<typeof rcPgOptions> & { readonly criticStep?: number };
