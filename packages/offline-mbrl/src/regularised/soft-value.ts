import type { Tensor } from "@ballast-rl/nn";

const [ADAPTIVE_SHARE, LEAST_TEMPERATURE] = [0.2, 0.001];

/**
 * V = α ln E_μ exp(Q / α), and the weights of π* ∝ μ exp(Q / α), by self-normalised importance
 * sampling. So a constant Q is its own value, and nothing overflows.
 *
 * @param values - Q of each candidate action, along the first axis.
 * @param logRatios - ln μ − ln of the density that they were drawn from, up to a constant.
 */
export function softValue(
  values: Tensor,
  logRatios: Tensor,
  temperature: number | "adaptive",
): { value: Tensor; weights: Tensor } {
  const best = values.max(0);
  const deficits = values.sub(best);
  const logShares = logRatios.logSoftmax(0);
  const alpha =
    temperature === "adaptive"
      ? deficits.mul(logShares.exp()).sum(0).mul(-ADAPTIVE_SHARE).maximum(LEAST_TEMPERATURE)
      : temperature;
  const logits = logShares.add(deficits.div(alpha));
  return { value: best.add(logits.logSumExp(0).mul(alpha)), weights: logits.softmax(0) };
}
