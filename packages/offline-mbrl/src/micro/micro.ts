import type { NeuralLearner } from "@ballast-rl/agents";
import { option, share } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { worldSettings } from "../dynamics/world.js";
import { modelBasedSac } from "../model-based/model-based-sac.js";
import { modelBasedEntries, type SampledOptions, successorsEntry } from "../model-based/options.js";
import { memberValues, requireEnsemble } from "../model-based/pessimism.js";

export const microEntries = {
  ...modelBasedEntries,
  // Beyond 1 the operator is no contraction.
  penalty: option(
    share,
    1,
    "β, from 0 for the mean of the members' next values to 1 for their least",
  ),
  successors: successorsEntry(10),
};

/** γ (1 − done) β u, with u = meanₑ qₑ − minₑ qₑ (Equations 8 and 12), for values of [members, batch]. */
export function microPenalty(
  values: Tensor,
  continues: Tensor,
  discount: number,
  weight: number,
): Tensor {
  return values
    .mean(0)
    .sub(values.min(0))
    .mul(continues)
    .mul(discount * weight);
}

/** Liu and others, "MICRO: Model-Based Offline Reinforcement Learning with a Conservative Bellman Operator". */
export function micro(nn: Runtime, data: Dataset, options: SampledOptions): NeuralLearner {
  const settings = worldSettings(microEntries, options);
  const { successors, discount, penalty } = settings;
  requireEnsemble("MICRO", settings.dynamics);
  return modelBasedSac("MICRO", nn, data, settings, {
    entropy: true,
    targetPenalty: (batch, means) =>
      microPenalty(memberValues(batch, means, successors), batch.continues, discount, penalty),
  });
}
