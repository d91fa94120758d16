import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { widths } from "../options.js";
import { ppoOptions } from "../ppo/options.js";
import { type TeamOptions, teamOptions } from "../team/options.js";

/** The options of MAPPO, for a method that builds on it to spread. */
export const mappoOptions = {
  ...teamOptions,
  lambda: withDefault(ppoOptions.lambda, 0.9),
  epochs: option(
    is.positiveWhole,
    4,
    "Full-batch gradient steps on each round of one episode in each environment.",
  ),
  clipRange: ppoOptions.clipRange,
  entropyWeight: withDefault(ppoOptions.entropyWeight, 0.01),
  criticHidden: option(widths, [64, 64], "Widths of the centralised critic's hidden layers."),
};

export type MappoOptions = OptionsOf<typeof mappoOptions> & TeamOptions;
