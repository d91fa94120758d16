import type { Tensor } from "@ballast-rl/nn";

const TOLERANCE = 0.01;
const MOST_ITERATIONS = 30;
/** Beyond this, softmax is as good as a maximum. */
const SHARPEST = 1e4;

/**
 * MPO's E-step: softmax(scores / η) along the first axis of [samples, batch], where η minimises
 * ηε + η · mean ln mean exp(scores / η). There the weights' mean KL from uniform is ε, which is
 * solved for to 1% by Newton's method in ln(1/η). Where even the best samples alone are within ε,
 * they get the weight.
 */
export function reweight(scores: Tensor, limit: number): Tensor {
  const centred = scores.sub(scores.mean(0));
  const spread = Math.sqrt(centred.square().mean().item());
  if (spread === 0) return centred.softmax(0);
  const standard = centred.div(spread);

  // The KL is about sharpness² / 2 while that is small.
  let sharpness = Math.sqrt(2 * limit);
  let [low, high] = [0, SHARPEST];
  for (let iteration = 1; ; iteration++) {
    const logWeights = standard.mul(sharpness).logSoftmax(0);
    const weights = logWeights.exp();
    const expected = (values: Tensor): Tensor => weights.mul(values).sum(0);
    const negativeEntropy = expected(logWeights);
    const kl = negativeEntropy.mean().item() + Math.log(scores.shape[0]);
    const solved = Math.abs(kl / limit - 1) < TOLERANCE || high / low < 1 + TOLERANCE / 4;
    if (solved || iteration === MOST_ITERATIONS) return weights;

    if (kl < limit) low = sharpness;
    else high = sharpness;
    // d KL / d ln sharpness is the variance of the log weights.
    const slope = expected(logWeights.sub(negativeEntropy).square()).mean().item();
    const guess = sharpness * (limit / kl) ** (kl / slope);
    sharpness = guess > low && guess < high ? guess : low > 0 ? Math.sqrt(low * high) : high / 2;
  }
}
