import type { NeuralLearner } from "@ballast-rl/agents";
import { is, option } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { worldSettings } from "../dynamics/world.js";
import { modelBasedSac } from "../model-based/model-based-sac.js";
import { modelBasedPreset, type SampledOptions, sampledOptions } from "../model-based/options.js";
import { memberValues, requireEnsemble } from "../model-based/pessimism.js";

export const microOptions = {
  ...sampledOptions,
  // Beyond 1 the operator is no contraction.
  penalty: option(
    is.share,
    1,
    "Weight β of the penalty: 0 takes the mean of the models' next values, and 1 their minimum.",
  ),
};

export const microPreset = modelBasedPreset<SampledOptions>(
  { successors: 2 },
  { successors: 1, penalty: 0.25 },
);

/** γ (1 − done) β u, with u = meanₑ qₑ − minₑ qₑ (Equations 8 and 12), for values of [members, batch]. */
export function microPenalty(
  values: Tensor,
  continues: Tensor,
  discount: number,
  weight: number,
): Tensor {
  const uncertainty = values.mean(0).sub(values.min(0));
  return uncertainty.mul(continues).mul(discount * weight);
}

/** Liu and others, "MICRO: Model-Based Offline Reinforcement Learning with a Conservative Bellman Operator". */
export function micro(nn: Runtime, data: Dataset, options: SampledOptions): NeuralLearner {
  const settings = worldSettings(microOptions, options, microPreset({ data }).options);
  const { successors, discount, penalty } = settings;
  requireEnsemble("MICRO", settings.dynamics);
  return modelBasedSac("MICRO", nn, data, settings, {
    entropy: true,
    targetPenalty: (batch, context) =>
      microPenalty(memberValues(batch, context, successors), batch.continues, discount, penalty),
  });
}
