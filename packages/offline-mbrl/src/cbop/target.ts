/** Lower estimates of a value, from its returns of [horizons, critics, particles, batch]. */
import type { Runtime, Tensor } from "@ballast-rl/nn";

/** Keeps a horizon on which everything agrees from taking infinite weight. */
const LEAST_VARIANCE = 1e-5;

/**
 * μ − ψσ of the posterior in which each horizon is an independent measurement (Equations 7 to 9).
 * The pooled variance of a horizon is the paper's A + B.
 *
 * @param usable - [horizons, batch]: 0 from where a particle has terminated. Dead particles agree,
 * and would otherwise take all the weight.
 */
export function adaptiveBound(
  returns: Tensor,
  usable: Tensor,
  caution: number,
): { bound: Tensor; weights: Tensor } {
  const precisions = usable.div(returns.variance([1, 2]).maximum(LEAST_VARIANCE));
  const total = precisions.sum(0);
  const weights = precisions.div(total);
  const mean = weights.mul(returns.mean([1, 2])).sum(0);
  return { bound: mean.sub(total.pow(-0.5).mul(caution)), weights };
}

/** The mean less ψ deviations, after each pair of a critic and a particle has averaged its horizons by λʰ (Appendix D.3). */
export function fixedBound(nn: Runtime, returns: Tensor, decay: number, caution: number): Tensor {
  const [horizons] = returns.shape;
  const powers = Array.from({ length: horizons }, (_, h) => decay ** h);
  const weights = nn.tensor(powers, [horizons, 1, 1, 1]);
  const combined = returns.mul(weights).sum(0).div(weights.sum());
  return combined.mean([0, 1]).sub(combined.std([0, 1]).mul(caution));
}

/** DiMVE (Equation 13). */
export function quantileBound(returns: Tensor, level: number): Tensor {
  const pooled = returns.reshape([-1, returns.shape[3]]);
  return pooled.sort(0).select(0, Math.max(1, Math.floor(level * pooled.shape[0])) - 1);
}
