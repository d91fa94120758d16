import { nonNegative, option } from "@ballast-rl/core-mdp/options";
import { criticHidden } from "../mappo/options.js";
import { type TeamReplayOptions, teamReplayEntries } from "../team/options.js";

export interface MaddpgOptions extends TeamReplayOptions {
  /** The deviation of noise on actions, which run from −1 to 1. @defaultValue 0.3 */
  readonly explorationNoise?: number;
  /** The widths of the central critic's hidden layers. @defaultValue 64, 64 */
  readonly criticHidden?: readonly number[];
}

export const maddpgEntries = {
  ...teamReplayEntries({ lambda: 0.6, hidden: [64, 64], memory: 0 }),
  explorationNoise: option(
    nonNegative,
    0.3,
    "the deviation of noise on actions, which run from -1 to 1",
  ),
  criticHidden,
};
