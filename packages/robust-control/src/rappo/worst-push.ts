import type { Runtime, Tensor } from "@ballast-rl/nn";

/**
 * V(s) − V⁻(s) for each row, where V⁻ is the lowest value found within ε in ℓ∞, by steps on the
 * gradient's sign. The ball holds s itself, so this is never negative.
 */
export function worstFall(
  nn: Runtime,
  valueAt: (features: Tensor) => Tensor,
  features: Tensor,
  { epsilon, searchSteps }: { readonly epsilon: number; readonly searchSteps: number },
): Tensor {
  // Together the steps can cross the whole ball.
  const stride = epsilon * Math.min(1, 2 / searchSteps);
  const values = valueAt(features);
  let [push, lowest] = [nn.zeros(features.shape), values];
  for (let i = 0; i < searchSteps; i++) {
    [push, lowest] = nn.scope(() => {
      const slope = nn.grad(() => valueAt(features.add(push)).sum(), push);
      const next = push.sub(slope.sign().mul(stride)).clamp(-epsilon, epsilon);
      return [next, lowest.minimum(valueAt(features.add(next)))];
    });
  }
  return values.sub(lowest);
}
