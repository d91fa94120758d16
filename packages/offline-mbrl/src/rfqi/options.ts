import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { offlineOptions } from "../options.js";
import { decaying, presetBySize } from "../presets/by-size.js";
import { LARGE, SHORT_HORIZON, SMALL } from "../presets/parts.js";

export const fqiOptions = {
  ...offlineOptions,
  candidates: option(is.positiveWhole, 10, "Number of continuous actions proposed at each state."),
  perturbation: option(
    is.nonNegative,
    0.1,
    "Largest perturbation Φ of a proposed action, for actions from -1 to 1.",
  ),
  support: option(
    is.share,
    0.3,
    "Threshold τ: a discrete action counts only if it is logged at least τ times as often as the likeliest.",
  ),
};

export type FqiOptions = OptionsOf<typeof fqiOptions> & Seeded;
export type FqiSettings = SettingsOf<typeof fqiOptions> & Seeded;

export const rfqiOptions = {
  ...fqiOptions,
  radius: option(
    is.share,
    0.05,
    "Radius ρ of the total variation ball. In a deterministic task it only shortens the discount to γ(1 - ρ).",
  ),
  dualSteps: option(is.positiveWhole, 2, "Gradient steps of the dual network on each minibatch."),
};

export type RfqiOptions = OptionsOf<typeof rfqiOptions> & Seeded;

const presetWith = (paper: { radius?: number }): ReturnType<typeof presetBySize> =>
  presetBySize<RfqiOptions>({
    small: decaying(5000, SMALL.critics),
    smallContinuous: SHORT_HORIZON,
    large: decaying(50_000, LARGE.critics),
    paper: {
      steps: 500_000,
      options: { hidden: [400, 300], batchSize: 1000, learningRate: 8e-4, ...paper },
    },
  });

export const fqiPreset = presetWith({});
export const rfqiPreset = presetWith({ radius: 0.5 });
