import type { Tensor } from "@ballast-rl/nn";

/** min(ρÂ, clip(ρ, 1 ± ε) Â): Equation 7 of Schulman and others, "Proximal Policy Optimization Algorithms". */
export function clippedObjectives(ratios: Tensor, advantages: Tensor, clipRange: number): Tensor {
  return ratios.mul(advantages).minimum(ratios.clamp(1 - clipRange, 1 + clipRange).mul(advantages));
}

/** With mean 0 and deviation 1. One advantage alone has no deviation, and stays as it is. */
export function standardised(advantages: Tensor): Tensor {
  if (advantages.size === 1) return advantages;
  return advantages
    .sub(advantages.mean())
    .div(advantages.std(undefined, { correction: 1 }).item() + 1e-8);
}
