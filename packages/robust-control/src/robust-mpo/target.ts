import type { Tensor } from "@ballast-rl/nn";

/** What follows a step in each model, as [models, batch]. */
export interface SuccessorValues {
  /** Q̄(s′ₖ, a′ₖ). */
  readonly values: Tensor;
  /** KL(π ‖ π̄) at s′ₖ, unless its weight is 0. */
  readonly drifts: Tensor | undefined;
  readonly continues: Tensor;
}

/**
 * Equations 3 and 4: r + γ Aggₖ[Q̄(s′ₖ, a′ₖ) − τ KL].
 *
 * @param weights - [models, 1], for a mean. Without them, the worst counts.
 */
export function aggregatedTarget(
  rewards: Tensor,
  { values, drifts, continues }: SuccessorValues,
  weights: Tensor | undefined,
  { discount, klWeight }: { readonly discount: number; readonly klWeight: number },
): Tensor {
  const nextValues = continues.mul(drifts ? values.sub(drifts.mul(klWeight)) : values);
  return rewards.add((weights ? nextValues.mul(weights).sum(0) : nextValues.min(0)).mul(discount));
}
