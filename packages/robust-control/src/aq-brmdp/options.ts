import { learnerOptions, type Seeded } from "@ballast-rl/agents/seams";
import {
  numberThat,
  type OptionsOf,
  option,
  positiveNumber,
  positiveWhole,
  withDefault,
} from "@ballast-rl/core-mdp/options";

export const fittedAqOptions = {
  discount: option(
    numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1),
    0.8,
    "Discount factor γ. After each step, the learner plans again with probability 1 − γ.",
  ),
  draws: option(
    positiveWhole,
    64,
    "Models drawn from the posterior for each plan. With 1 it is posterior sampling.",
  ),
  delta: option(
    positiveNumber,
    10,
    "Scale δ of the quantile schedule. A larger one keeps the levels low for longer, and it is not a probability.",
  ),
  floor: option(
    numberThat("above 0 and below 1", (n) => n > 0 && n < 1),
    0.2,
    "Lowest quantile level α of the backups.",
  ),
  batchSize: option(
    positiveWhole,
    32,
    "Random observations fitted in each plan, beside the posterior's landmarks.",
  ),
  gradientSteps: option(positiveWhole, 30, "Gradient steps in each plan."),
  learningRate: withDefault(learnerOptions.learningRate, 1e-3),
  hidden: withDefault(learnerOptions.hidden, [64, 64]),
};

export type FittedAqOptions = OptionsOf<typeof fittedAqOptions> & Seeded;
