import type { AttackOptions, Norm, Scene } from "@ballast-rl/agents";
import { attackOptions, projected, steepest } from "@ballast-rl/agents/seams";
import { positiveNumber, positiveWhole } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import * as v from "valibot";

export interface GradientAttackOptions extends AttackOptions {
  /** @defaultValue 10 */
  readonly iterations?: number;
  /** Of each, as a share of ε. @defaultValue 0.1, or 0.25 for PGD */
  readonly stepSize?: number;
}

const ascentEntries = {
  iterations: v.optional(positiveWhole, 10),
  stepSize: v.optional(positiveNumber, 0.1),
};
export const gradientSchema = { ...attackOptions, ...ascentEntries };

export interface Ascent {
  readonly norm: Norm;
  readonly iterations: number;
  readonly stepSize: number;
}

/** Raises each row's objective by steepest steps in the norm, staying in the ball. */
export function ascend(
  { policy, radii }: Scene,
  objective: (shift: Tensor) => Tensor,
  start: Tensor,
  { norm, iterations, stepSize }: Ascent,
): Tensor {
  const stride = radii.mul(stepSize);
  let shift = start;
  for (let i = 0; i < iterations; i++) {
    const gradient = policy.actor.nn.grad(() => objective(shift).sum(), shift);
    shift = projected(shift.add(steepest(gradient, norm).mul(stride)), norm, radii);
  }
  return shift;
}
