import type { NeuralLearner } from "@ballast-rl/agents";
import { withDefault } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../../data/dataset.js";
import { worldSettings } from "../../dynamics/world.js";
import { modelBasedSac } from "../../model-based/model-based-sac.js";
import {
  modelBasedPreset,
  type SampledOptions,
  sampledOptions,
} from "../../model-based/options.js";
import { memberValues, requireEnsemble } from "../../model-based/pessimism.js";

export const mobileOptions = {
  ...sampledOptions,
  penalty: withDefault(sampledOptions.penalty, 1.5),
};

export const mobilePreset = modelBasedPreset<SampledOptions>(
  { successors: 2 },
  { successors: 1, penalty: 0.5 },
);

/**
 * Sun and others, "Model-Bellman Inconsistency for Model-based Offline Reinforcement Learning".
 * An imagined target loses β deviations of the members' next values.
 */
export function mobile(nn: Runtime, data: Dataset, options: SampledOptions): NeuralLearner {
  const settings = worldSettings(mobileOptions, options, mobilePreset({ data }).options);
  requireEnsemble("MOBILE", settings.dynamics);
  return modelBasedSac("MOBILE", nn, data, settings, {
    entropy: false,
    targetPenalty: (batch, context) =>
      memberValues(batch, context, settings.successors)
        .std(0, { correction: 1 })
        .mul(settings.penalty),
  });
}
