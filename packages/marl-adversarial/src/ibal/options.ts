import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";

export const ibalOptions = {
  groupSize: option(
    is.wholeFromZero,
    undefined,
    "Largest number K of agents that are cut off from the rest. By default it is half of the team, rounded down.",
  ),
  maskFactor: option(
    is.wholeFromZero,
    3,
    "Entries of an observation that are masked for each agent in the other group. At 0, only actions are attacked.",
  ),
  masking: option(
    is.oneOf(["information", "random"]),
    "information",
    "Which entries are masked: those with the most mutual information with the other group's actions, or random ones.",
  ),
  filling: option(
    is.oneOf(["zero", "gaussian", "fgsm"]),
    "zero",
    "What happens to masked entries: they are set to zero, or perturbed by gaussian noise or by fgsm.",
  ),
  epsilon: option(
    is.nonNegative,
    undefined,
    "Size ε of a gaussian or fgsm filling. By default it is 0.1.",
  ),
  actionChance: option(
    is.share,
    undefined,
    "Probability at each step that the group's actions are replaced, in evaluation and at the start of the curriculum. By default it is 1/K. At 0, only observations are attacked.",
  ),
  growth: option(
    is.numberThat("at least 1", (n) => n >= 1 && n < Infinity),
    1.1,
    "Factor α by which the curriculum raises the highest such probability while the team does well. At 1 there is no curriculum.",
  ),
  threshold: option(
    is.finite,
    0.8,
    "Win rate η at which the curriculum advances, or the mean return where the task cannot be won.",
  ),
};

export type IbalOptions = OptionsOf<typeof ibalOptions>;
