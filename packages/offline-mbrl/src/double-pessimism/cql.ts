import type { NeuralLearner } from "@ballast-rl/agents";
import { bellmanTarget, type Seeded, settingsOf } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { conservativeLearner, cqlOptions, cqlPreset } from "../baselines/cql/cql.js";
import type { Dataset } from "../data/dataset.js";

export const doublePessimismCqlOptions = {
  ...cqlOptions,
  radius: option(
    is.nonNegative,
    0.01,
    "Radius R of the L1 ball around the logged dynamics. At 0 the method is CQL.",
  ),
};

export type DoublePessimismCqlOptions = OptionsOf<typeof doublePessimismCqlOptions> & Seeded;

/** V − κ, where κ = R (max V − min V) / 2 over the batch (Equation 18). */
export function lessHalfSpan(values: Tensor, radius: number): Tensor {
  const span = values.max().sub(values.min());
  return values.sub(span.mul(radius / 2));
}

/**
 * Zhang, Farhat, Atia and Wang, "Model-Free Offline Reinforcement Learning with Enhanced
 * Robustness", Appendix B.2: CQL against scarce data, and a penalty against changed dynamics.
 */
export function doublePessimismCql(
  nn: Runtime,
  data: Dataset,
  options: DoublePessimismCqlOptions,
): NeuralLearner {
  const settings = settingsOf(doublePessimismCqlOptions, options, cqlPreset({ data }).options);
  return conservativeLearner(nn, data, settings, (batch, nextValueOf, discount) =>
    bellmanTarget(batch, (next) => lessHalfSpan(nextValueOf(next), settings.radius), discount),
  );
}
