import type { NeuralLearner } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../../data/dataset.js";
import { worldSettings } from "../../dynamics/world.js";
import { modelBasedSac } from "../../model-based/model-based-sac.js";
import {
  type ModelBasedOptions,
  modelBasedOptions,
  modelBasedPreset,
} from "../../model-based/options.js";

export const mopoPreset = modelBasedPreset({}, { penalty: 0.1 });

/**
 * Yu and others, "MOPO: Model-based Offline Policy Optimization". An imagined step pays
 * r − β maxᵢ ‖σᵢ(s, a)‖, with σ in deviations of the logged observations.
 */
export function mopo(nn: Runtime, data: Dataset, options: ModelBasedOptions): NeuralLearner {
  const settings = worldSettings(modelBasedOptions, options, mopoPreset({ data }).options);
  if (!settings.dynamics.layout.noisy)
    throw new InputError("MOPO penalises predicted noise, so it needs a noisy dynamics model.");
  return modelBasedSac("MOPO", nn, data, settings, {
    entropy: true,
    rewardPenalty: ({ std }, { world }) =>
      std.div(world.spread).norm(-1).max(0).mul(settings.penalty),
  });
}
