import type { NeuralLearner } from "@ballast-rl/agents";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { worldSettings } from "../dynamics/world.js";
import { modelBasedSac } from "../model-based/model-based-sac.js";
import {
  modelBasedEntries,
  penaltyEntry,
  type SampledOptions,
  successorsEntry,
} from "../model-based/options.js";
import { memberValues, requireEnsemble } from "../model-based/pessimism.js";

export const mobileEntries = {
  ...modelBasedEntries,
  penalty: penaltyEntry(1.5),
  successors: successorsEntry(10),
};

/**
 * Sun and others, "Model-Bellman Inconsistency for Model-based Offline Reinforcement Learning".
 * An imagined target loses β deviations of the members' next values.
 */
export function mobile(nn: Runtime, data: Dataset, options: SampledOptions): NeuralLearner {
  const settings = worldSettings(mobileEntries, options);
  requireEnsemble("MOBILE", settings.dynamics);
  return modelBasedSac("MOBILE", nn, data, settings, {
    entropy: false,
    targetPenalty: (batch, means) =>
      memberValues(batch, means, settings.successors)
        .std(0, { correction: 1 })
        .mul(settings.penalty),
  });
}
