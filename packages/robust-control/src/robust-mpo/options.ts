import { offPolicyOptions, type Seeded } from "@ballast-rl/agents/seams";
import { type Check, is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { WithModels } from "../models.js";

export const aggregationOptions = {
  aggregate: option(
    is.oneOf(["worst", "mean"]),
    "worst",
    "How the models' values combine: worst for the robust target, or mean for the soft-robust one.",
  ),
  weights: option(
    v.array(is.nonNegative, "a list of numbers") as Check<readonly number[]>,
    undefined,
    "Weights of the mean: the simulator's, and then each model's. They are equal by default.",
  ),
  klWeight: option(
    is.nonNegative,
    0.1,
    "Weight τ, in the critic's target, of the policy's KL divergence from its target network. Above 0 it gives the entropy-regularised forms.",
  ),
};

export const svgOptions = {
  ...offPolicyOptions,
  activation: withDefault(offPolicyOptions.activation, "elu"),
  entropyWeight: option(is.nonNegative, 0.001, "Coefficient α of the entropy bonus."),
  leastVariance: option(is.positive, 0.1, "Minimum variance of actions, scaled from -1 to 1."),
};

export type ModelOptions = OptionsOf<typeof aggregationOptions> & WithModels;
export type SvgOptions = OptionsOf<typeof svgOptions> & Seeded;
