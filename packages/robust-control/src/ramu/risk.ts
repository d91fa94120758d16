import type { Batch } from "@ballast-rl/agents/seams";
import { InputError, type Random } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import type { DualRiskMeasure } from "@ballast-rl/risk-measures";

/** wᵢ = g(i/n) − g((i − 1)/n): the weight of each of n equally likely outcomes, worst first. */
export function rankWeights(risk: DualRiskMeasure, count: number): Float64Array {
  const ranks = Array.from({ length: count }, (_, i) => i);
  // A distortion weighs by rank alone, however the outcomes are spaced.
  const [even, uneven] = [ranks, ranks.map((i) => 7 * i * i)].map((outcomes) =>
    risk?.worstDistribution?.(outcomes),
  );
  if (even?.every((weight, i) => Math.abs(weight - uneven[i]) < 1e-12)) return even;
  throw new InputError(
    "risk must be a distortion measure, such as wang(0.75), cvar(0.4) or distortion(g).",
  );
}

/** Equation 7's ρ⁺ along the first axis of [n, batch] rewards. For costs, negate them and the result. */
export function riskOf(nn: Runtime, outcomes: Tensor, weights: Float64Array): Tensor {
  const byRank = nn.tensor(weights, [weights.length, 1]);
  return outcomes.sort(0).mul(byRank).sum(0);
}

/** Section 6: s + (s′ − s)(1 + x) as [n, batch, width], with each x uniform within ±2ε. */
export function imagined(
  nn: Runtime,
  { observations, nextObservations }: Batch,
  { successors, epsilon }: { readonly successors: number; readonly epsilon: number },
  random: Random,
): Tensor {
  const draws = nn.uniform([successors, ...observations.shape], random);
  const stretches = draws.sub(0.5).mul(4 * epsilon);
  return nextObservations.add(nextObservations.sub(observations).mul(stretches));
}
