import { type Tensor, where } from "@ballast-rl/nn";

/**
 * How far each row's chosen action trails the rest: ln Σ exp(others) − its own output. The
 * cross-entropy is the softplus of this, so the two rise in the same direction, but this never saturates.
 *
 * @param chosen - One-hot.
 */
export function deficitsOf(outputs: Tensor, chosen: Tensor, masks?: Tensor): Tensor {
  const rivals = chosen.equal(0).mul(masks ?? 1);
  // Finite, so that a row without rivals still has a gradient.
  return where(rivals, outputs, -1e30).logSumExp(-1).sub(outputs.mul(chosen).sum(-1));
}
