import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { dqnOptions } from "../dqn/options.js";
import { type TeamOptions, teamReplayOptions } from "../team/options.js";

export const vdnOptions = {
  ...teamReplayOptions,
  explorationSteps: withDefault(dqnOptions.explorationSteps, 50_000),
  finalExploration: dqnOptions.finalExploration,
};

export type VdnOptions = OptionsOf<typeof vdnOptions> & TeamOptions;

/** The options of QMIX, for a method that builds on it to spread. */
export const qmixOptions = {
  ...vdnOptions,
  mixerWidth: option(is.positiveWhole, 32, "Width of the mixing network's hidden layer."),
  hyperWidth: option(
    is.positiveWhole,
    64,
    "Width of the hypernetworks that give the mixing weights.",
  ),
};

export type QmixOptions = OptionsOf<typeof qmixOptions> & TeamOptions;
