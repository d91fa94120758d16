import type { NeuralLearner } from "@ballast-rl/agents";
import { bellmanTarget, settingsOf } from "@ballast-rl/agents/seams";
import { nonNegative, option } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { type CqlOptions, conservativeLearner, cqlEntries } from "../baselines/cql.js";
import type { Dataset } from "../data/dataset.js";

export interface DoublePessimismCqlOptions extends CqlOptions {
  /** R, of an L1 ball around the logged dynamics. At 0 it is CQL. @defaultValue 0.01 */
  readonly radius?: number;
}

export const doublePessimismEntries = {
  ...cqlEntries,
  radius: option(nonNegative, 0.01, "of an L1 ball around the logged dynamics"),
};

/** V − κ, where κ = R (max V − min V) / 2 over the batch (Equation 18). */
export function lessHalfSpan(values: Tensor, radius: number): Tensor {
  return values.sub(
    values
      .max()
      .sub(values.min())
      .mul(radius / 2),
  );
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
  const settings = settingsOf(doublePessimismEntries, options);
  return conservativeLearner(nn, data, settings, (batch, nextValueOf, discount) =>
    bellmanTarget(
      batch,
      (observations) => lessHalfSpan(nextValueOf(observations), settings.radius),
      discount,
    ),
  );
}
