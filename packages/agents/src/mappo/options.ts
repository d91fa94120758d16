import { nonNegative, option, positiveWhole } from "@ballast-rl/core-mdp/options";
import { widths } from "../options.js";
import { ppoOptions } from "../ppo/options.js";
import { type TeamOptions, teamEntries } from "../team/options.js";

export interface MappoOptions extends TeamOptions {
  /** Gradient steps on each round of one episode in each environment. @defaultValue 4 */
  readonly epochs?: number;
  /** How far an agent's probability ratio may be from 1 and still be rewarded. @defaultValue 0.2 */
  readonly clipRange?: number;
  /** Of each agent's entropy in the objective. @defaultValue 0.01 */
  readonly entropyWeight?: number;
  /** The widths of the central critic's hidden layers. @defaultValue 64, 64 */
  readonly criticHidden?: readonly number[];
}

export const criticHidden = option(
  widths,
  [64, 64],
  "the widths of the central critic's hidden layers",
);

export const mappoEntries = {
  ...teamEntries({ lambda: 0.9, hidden: [64], memory: 32 }),
  epochs: option(positiveWhole, 4, "gradient steps on each round of episodes"),
  clipRange: ppoOptions.clipRange,
  entropyWeight: option(nonNegative, 0.01, "of each agent's entropy in the objective"),
  criticHidden,
};
