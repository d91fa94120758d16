import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import { offPolicyOptions } from "../off-policy/options.js";
import { actorCriticPreset } from "../off-policy/presets.js";
import type { Seeded } from "../options.js";

/** The options of SAC, for a method that builds on it to spread. */
export const sacOptions = {
  ...offPolicyOptions,
  temperature: option(
    is.positive,
    1,
    "Entropy temperature α, or its initial value if it is tuned.",
  ),
  tuneTemperature: option(
    is.boolean,
    true,
    "Tune the temperature so that the policy's entropy approaches targetEntropy.",
  ),
  targetEntropy: option(
    is.finite,
    -1,
    "Target entropy, in nats for each dimension of an action scaled from -1 to 1.",
  ),
};

export type SacOptions = OptionsOf<typeof sacOptions> & Seeded;

/** SAC's steps and options for a task, by its id. */
export const sacPreset = actorCriticPreset({}, { learningRate: 7e-4 });
