import { type OptionsOf, option, positiveWhole, withDefault } from "@ballast-rl/core-mdp/options";
import { dqnOptions } from "../dqn/options.js";
import { type TeamOptions, teamReplayOptions } from "../team/options.js";

export const vdnOptions = {
  ...teamReplayOptions,
  explorationSteps: withDefault(dqnOptions.explorationSteps, 50_000),
  finalExploration: dqnOptions.finalExploration,
};

export type VdnOptions = OptionsOf<typeof vdnOptions> & TeamOptions;

export const qmixOptions = {
  ...vdnOptions,
  mixerWidth: option(positiveWhole, 32, "Width of the mixing network's hidden layer."),
  hyperWidth: option(positiveWhole, 64, "Width of the hypernetworks that give the mixing weights."),
};

export type QmixOptions = OptionsOf<typeof qmixOptions> & TeamOptions;
