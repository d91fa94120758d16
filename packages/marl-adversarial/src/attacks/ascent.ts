import type { Scene } from "@ballast-rl/agents";
import { attackOptions, projected, steepest } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";

export const gradientAttackOptions = {
  ...attackOptions,
  iterations: option(is.positiveWhole, 10, "Projected gradient steps for each observation."),
  stepSize: option(is.positive, 0.1, "Length of each gradient step, as a share of ε."),
};

export type GradientAttackOptions = OptionsOf<typeof gradientAttackOptions>;
export type AscentSettings = Required<GradientAttackOptions>;

/** What an attack raises, for each row. */
export type Objective = (shift: Tensor) => Tensor;

/** Raises each row's objective by steepest steps in the norm, staying in the ball. */
export function ascend(
  { policy, radii }: Scene,
  objective: Objective,
  start: Tensor,
  { norm, iterations, stepSize }: AscentSettings,
): Tensor {
  const stride = radii.mul(stepSize);
  let shift = start;
  for (let i = 0; i < iterations; i++) {
    const gradient = policy.actor.nn.grad(() => objective(shift).sum(), shift);
    shift = projected(shift.add(steepest(gradient, norm).mul(stride)), norm, radii);
  }
  return shift;
}
