import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { mappoOptions } from "../mappo/options.js";
import { type TeamOptions, teamReplayOptions } from "../team/options.js";

/** The options of MADDPG, for a method that builds on it to spread. */
export const maddpgOptions = {
  ...teamReplayOptions,
  hidden: withDefault(teamReplayOptions.hidden, [64, 64]),
  memory: withDefault(teamReplayOptions.memory, 0),
  explorationNoise: option(
    is.nonNegative,
    0.3,
    "Standard deviation of the Gaussian exploration noise, on actions scaled from -1 to 1.",
  ),
  criticHidden: mappoOptions.criticHidden,
};

export type MaddpgOptions = OptionsOf<typeof maddpgOptions> & TeamOptions;
