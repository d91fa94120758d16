import type { Categorical, Gaussian, Tensor } from "@ballast-rl/nn";
import type { Actor } from "./actor.js";

/**
 * 2 KL(π(· | s) ‖ π(· | ŝ)) for each row of two outputs. For a fixed deviation that is Σ ((μ̂ − μ) / σ)².
 * Action values count as logits, and a deterministic action as a mean with σ = 1.
 */
export function divergence(actor: Actor, output: Tensor, other: Tensor, masks?: Tensor): Tensor {
  const { choices, spec } = actor;
  if (choices) {
    const [own, moved] = [output, other].map(
      (one) => choices.distribution(one, masks) as Categorical,
    );
    return own.kl(moved).mul(2);
  }
  if (spec.head === "action") return other.sub(output).square().sum(-1);
  return (actor.distribution(output) as Gaussian).kl(actor.distribution(other) as Gaussian).mul(2);
}
