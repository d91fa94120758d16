import { option, positiveWhole, share } from "@ballast-rl/core-mdp/options";
import { type TeamReplayOptions, teamReplayEntries } from "../team/options.js";

export interface VdnOptions extends TeamReplayOptions {
  /** The step by which each agent's chance of a random action has fallen from 1. @defaultValue 50,000 */
  readonly explorationSteps?: number;
  /** What it falls to. @defaultValue 0.05 */
  readonly finalExploration?: number;
}

export interface QmixOptions extends VdnOptions {
  /** Of the mixer's hidden layer. @defaultValue 32 */
  readonly mixerWidth?: number;
  /** Of the networks that give its weights. @defaultValue 64 */
  readonly hyperWidth?: number;
}

export const vdnEntries = {
  ...teamReplayEntries({ lambda: 0.6, hidden: [64], memory: 32 }),
  explorationSteps: option(
    positiveWhole,
    50_000,
    "the step by which the chance of a random action has fallen from 1",
  ),
  finalExploration: option(share, 0.05, "what it falls to"),
};

export const qmixEntries = {
  ...vdnEntries,
  mixerWidth: option(positiveWhole, 32, "of the mixer's hidden layer"),
  hyperWidth: option(positiveWhole, 64, "of the networks that give its weights"),
};
