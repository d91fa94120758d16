import type { Tensor } from "@ballast-rl/nn";
import type { Dynamics } from "./ensemble.js";
import type { ExampleBatch } from "./examples.js";

/** Of the hidden layers in turn, and of the last layer. */
const [HIDDEN_DECAYS, OUTPUT_DECAY] = [[2.5e-5, 5e-5, 7.5e-5], 1e-4];
const BOUND_PENALTY = 0.01;

/** Σ over members of mean[w ((μ − y)² e^−v + v)], with the pull on the bounds of v and the weight decay. */
export function lossOf(
  model: Dynamics,
  { inputs, targets, known }: ExampleBatch,
  variancePower: number,
): Tensor {
  const { mean, logVariance } = model.standardised(inputs);
  const squares = mean.sub(targets).square();
  const { members } = model.layout;
  if (!logVariance) return squares.mul(known).mean().mul(members);
  const { least, most } = model.logVariance;
  const { layers } = model.network;
  const weights = variancePower > 0 ? weightsOf(logVariance, variancePower).mul(known) : known;
  const likelihoodLoss = squares.div(logVariance.exp()).add(logVariance).mul(weights).mean();
  let loss = likelihoodLoss.mul(members).add(most.sub(least).sum().mul(BOUND_PENALTY));
  for (const [i, { parameters }] of layers.entries()) {
    const hiddenDecay = HIDDEN_DECAYS[Math.min(i, HIDDEN_DECAYS.length - 1)];
    const decay = i === layers.length - 1 ? OUTPUT_DECAY : hiddenDecay;
    const squaredNorm = parameters.weight.square().sum();
    loss = loss.add(squaredNorm.mul(decay / 2));
  }
  return loss;
}

/** w ∝ e^βv, held constant. Each member's average 1, or the decay would outweigh an accurate model's loss. */
function weightsOf(logVariance: Tensor, power: number): Tensor {
  const weights = logVariance.detach().mul(power).exp();
  return weights.div(weights.mean([1, 2], { keepDims: true }));
}
