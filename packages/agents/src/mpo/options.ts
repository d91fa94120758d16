import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { offPolicyOptions } from "../off-policy/options.js";
import { actorCriticPreset } from "../off-policy/presets.js";
import type { Seeded } from "../options.js";

/** The options of MPO, for a method that builds on it to spread. */
export const mpoOptions = {
  ...offPolicyOptions,
  activation: withDefault(offPolicyOptions.activation, "elu"),
  samples: option(
    is.numberThat("a whole number of 2 or more", (n) => Number.isInteger(n) && n >= 2),
    15,
    "Number N of actions sampled at each state in the E-step.",
  ),
  weightKl: option(is.positive, 0.1, "KL constraint ε of the E-step, in nats."),
  boundaryKl: option(
    is.positive,
    0.001,
    "KL constraint on the E-step weights that penalise out-of-bound actions.",
  ),
  meanKl: option(is.positive, 0.01, "KL constraint ε_μ on the policy's mean in the M-step."),
  deviationKl: option(
    is.positive,
    1e-5,
    "KL constraint ε_Σ on the policy's standard deviation in the M-step.",
  ),
  multiplierRate: option(is.positive, 0.01, "Learning rate of the M-step's Lagrange multipliers."),
};

export type MpoOptions = OptionsOf<typeof mpoOptions> & Seeded;

/** The default limit on the deviation suits a million steps. Shorter runs must narrow it faster. */
export const mpoPreset = actorCriticPreset({ deviationKl: 2e-4 });
