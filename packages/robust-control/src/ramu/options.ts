import { mpoOptions, type Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { DualRiskMeasure } from "@ballast-rl/risk-measures";

export const crpoOptions = {
  ...mpoOptions,
  costPerStep: option(
    is.nonNegative,
    undefined,
    "Limit on the mean cost of a step, which is an episode's budget over its length. Without it there is no limit.",
  ),
  adversaryChance: option(
    is.share,
    0,
    "Probability that an adversary, which learns to raise the cost, chooses an action in training.",
  ),
};

export const ramuOptions = {
  successors: option(is.positiveWhole, 5, "Number n of perturbed successors of each transition."),
  epsilon: option(
    is.nonNegative,
    0.1,
    "Perturbation size ε: the mean share by which each entry's change over a step is stretched or shrunk.",
  ),
  sharedNoise: option(
    is.boolean,
    false,
    "Use one draw of action noise for all the successors, so that the risk is over the models alone.",
  ),
  ...crpoOptions,
};

export type CrpoOptions = OptionsOf<typeof crpoOptions> & Seeded;

export interface RamuOptions extends OptionsOf<typeof ramuOptions>, Seeded {
  /** A distortion measure over the perturbed successors, such as `cvar(0.4)`. @defaultValue `wang(0.75)` */
  readonly risk?: DualRiskMeasure;
}
