import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { WorldOptions } from "../dynamics/world.js";
import { boundTargetsOption, offlineSacOptions } from "../options.js";
import { decaying, type PresetOptions, presetBySize } from "../presets/by-size.js";
import { LARGE, SMALL } from "../presets/parts.js";

/** The options of model-based SAC. */
export const modelBasedOptions = {
  ...offlineSacOptions,
  rolloutEvery: option(is.positiveWhole, 1000, "Gradient steps between rounds of rollouts."),
  rolloutStarts: option(is.positiveWhole, 50_000, "Number of model rollouts in each round."),
  rolloutLength: option(is.positiveWhole, 5, "The most steps h in a model rollout."),
  roundsKept: option(is.positiveWhole, 5, "Rounds of model rollouts that the buffer keeps."),
  realShare: option(is.share, 0.05, "Share of each minibatch that is logged, not from the model."),
  boundTargets: boundTargetsOption,
  clampTargets: option(
    is.boolean,
    false,
    "Raise negative targets to 0, as much published code does. That is wrong wherever values can be negative.",
  ),
  penalty: option(is.nonNegative, 1, "Weight β of the uncertainty penalty. 0 trusts the model."),
};

export type ModelBasedOptions = OptionsOf<typeof modelBasedOptions> & Seeded & WorldOptions;

/** The options of the methods that value several next states from each model. */
export const sampledOptions = {
  ...modelBasedOptions,
  successors: option(is.positiveWhole, 10, "Number of next states sampled from each model."),
};

export type SampledOptions = OptionsOf<typeof sampledOptions> & Seeded & WorldOptions;

/** The presets of model-based SAC, with a method's own changes. */
export function modelBasedPreset<Options extends ModelBasedOptions>(
  small: Partial<PresetOptions<Options>>,
  large: Partial<PresetOptions<Options>>,
  largeSteps = 100_000,
): ReturnType<typeof presetBySize> {
  // On Hopper, a tuned temperature diverges with the values.
  const rollouts = {
    tuneTemperature: false,
    realShare: 0.1,
    rolloutEvery: 250,
    rolloutStarts: 128,
    roundsKept: 20,
  };
  return presetBySize<ModelBasedOptions>({
    small: decaying(10_000, {
      ...SMALL.actorCritic,
      ...SMALL.model,
      rolloutEvery: 250,
      rolloutStarts: 2000,
      ...small,
    }),
    large: decaying(largeSteps, { ...LARGE.modelBased, ...LARGE.model, ...rollouts, ...large }),
    paper: decaying(3_000_000, {}),
  });
}
