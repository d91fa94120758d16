import { learnerOptions, type Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";

export const fittedAqOptions = {
  discount: option(
    is.belowOne,
    0.8,
    "Discount factor γ. After each step, the learner plans again with probability 1 − γ.",
  ),
  draws: option(is.positiveWhole, 64, "Posterior draws for each plan. 1 is posterior sampling."),
  delta: option(
    is.positive,
    10,
    "Scale δ of the quantile schedule. A larger one keeps the levels low for longer, and it is not a probability.",
  ),
  floor: option(is.openShare, 0.2, "Lowest quantile level α of the backups."),
  batchSize: option(is.positiveWhole, 32, "Random states fitted in a plan, beside the landmarks."),
  gradientSteps: option(is.positiveWhole, 30, "Gradient steps in each plan."),
  learningRate: withDefault(learnerOptions.learningRate, 1e-3),
  hidden: withDefault(learnerOptions.hidden, [64, 64]),
};

export type FittedAqOptions = OptionsOf<typeof fittedAqOptions> & Seeded;
