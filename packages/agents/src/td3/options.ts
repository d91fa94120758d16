import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { offPolicyOptions } from "../off-policy/options.js";
import { actorCriticPreset } from "../off-policy/presets.js";
import type { Seeded } from "../options.js";

/** The options of DDPG, for a method that builds on it to spread. */
export const ddpgOptions = {
  ...offPolicyOptions,
  learningRate: withDefault(offPolicyOptions.learningRate, 1e-3),
  explorationNoise: option(
    is.nonNegative,
    0.1,
    "Standard deviation σ of the exploration noise, on actions scaled from -1 to 1.",
  ),
};

/** The options of TD3, for a method that builds on it to spread. */
export const td3Options = {
  ...ddpgOptions,
  critics: option(is.positiveWhole, 2, "Number of critics. The target takes their minimum."),
  actorEvery: option(
    is.positiveWhole,
    2,
    "Policy delay d: critic updates for each update of the actor and the targets.",
  ),
  targetNoise: option(
    is.nonNegative,
    0.2,
    "Standard deviation of the target policy smoothing noise.",
  ),
  targetNoiseClip: option(is.nonNegative, 0.5, "Limit c on the target policy smoothing noise."),
};

export type DdpgOptions = OptionsOf<typeof ddpgOptions> & Seeded;
export type Td3Options = OptionsOf<typeof td3Options> & Seeded;

/** TD3's and DDPG's steps and options for a task, by its id. */
export const td3Preset = actorCriticPreset();
