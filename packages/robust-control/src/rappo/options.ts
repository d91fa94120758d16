import type { Seeded } from "@ballast-rl/agents/seams";
import { regularisedPpoOptions } from "@ballast-rl/certification/regulariser";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";

export const rappoOptions = {
  ...regularisedPpoOptions,
  epsilon: option(
    is.nonNegative,
    0.01,
    "Radius ε of the ℓ∞ perturbation of a state, in the normaliser's standard deviations if there is one.",
  ),
  regularization: withDefault(regularisedPpoOptions.regularization, 0),
  alpha: option(is.share, 0.5, "Initial relaxation α. 1 is PPO, and 0 is the worst case."),
  schedule: option(
    is.oneOf(["learned", "constant", "linear"]),
    "learned",
    "How α changes: learned by a meta-gradient, constant, or linear.",
  ),
  finalAlpha: option(is.share, 0, "Final α of a linear schedule."),
  scheduleSteps: option(is.positiveWhole, 1_000_000, "Length in steps of a linear schedule."),
  alphaRate: option(is.nonNegative, 0.1, "Step size of a learned α."),
  alphaCost: option(
    is.nonNegative,
    0.001,
    "Penalty C₁ on α in the meta-objective, in standard deviations of the advantage.",
  ),
  changeCost: option(
    is.nonNegative,
    1,
    "Penalty C₂ on an update's total variation in the meta-objective, in standard deviations of the advantage.",
  ),
  searchSteps: option(is.positiveWhole, 1, "Steps of the search for a perturbation. 1 is FGSM."),
  target: option(
    is.oneOf(["paper", "released"]),
    "paper",
    "The value target: paper, or released for the authors' code, which relaxes V(s) as well as V(s′) so that its pessimism cancels.",
  ),
};

export type RappoOptions = OptionsOf<typeof rappoOptions> & Seeded;
