import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { learnerOptions, type Seeded } from "../options.js";

/** The options of PPO, for a method that builds on it to spread. */
export const ppoOptions = {
  ...learnerOptions,
  hidden: withDefault(learnerOptions.hidden, [64, 64]),
  activation: withDefault(learnerOptions.activation, "tanh"),
  batchSize: withDefault(learnerOptions.batchSize, 64),
  rolloutSteps: option(is.positiveWhole, 2048, "Steps of each environment between updates."),
  epochs: option(is.positiveWhole, 10, "Optimisation epochs over each rollout."),
  clipRange: option(is.positive, 0.2, "Clipping range ε of the probability ratio."),
  lambda: option(is.share, 0.95, "Parameter λ of generalised advantage estimation."),
  entropyWeight: option(is.nonNegative, 0, "Coefficient of the entropy bonus."),
  valueWeight: option(is.nonNegative, 0.5, "Coefficient of the value loss."),
  maxGradientNorm: option(is.positive, 0.5, "The norm to which gradients are clipped."),
  normalizeRewards: option(
    is.boolean,
    true,
    "Divide rewards by the running standard deviation of the discounted return.",
  ),
  initialLogStd: option(
    is.finite,
    0,
    "Initial log standard deviation of continuous actions, whose bounds are scaled to -1 and 1.",
  ),
  memory: option(
    is.wholeFromZero,
    0,
    "Units of an LSTM before the hidden layers, in the actor and the critic. 0 means no LSTM.",
  ),
  sequenceLength: option(
    is.positiveWhole,
    16,
    "Steps of truncated backpropagation through the LSTM. It must divide rolloutSteps.",
  ),
};

export type PpoOptions = OptionsOf<typeof ppoOptions> & Seeded;
