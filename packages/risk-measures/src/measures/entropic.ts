import { InputError } from "@ballast-rl/core-mdp";
import {
  expectedOutcome,
  type OutcomeDistribution,
  startAtNominal,
} from "@ballast-rl/core-mdp/bellman";
import { tiltAboutMean, worstWithinKl } from "@ballast-rl/core-mdp/internal";
import { type DualRiskMeasure, dualMeasure, requireLevel } from "./measure.js";

/**
 * The entropic risk measure, −ln E[exp(−βx)] / β. It is the mean at β = 0, and falls towards the
 * worst outcome as β grows. β is in inverse units of reward.
 *
 * Its worst distribution p minimises Eₚ[x] + KL(p ‖ weights) / β, and that minimum is its value.
 *
 * @example
 * erm(1).of([1000, 2000]); // 1000.693…
 */
export function erm(beta: number): DualRiskMeasure {
  if (!Number.isFinite(beta) || beta < 0)
    throw new InputError(`ERM's beta must be a finite number of 0 or more, not ${beta}.`);
  function assess(sample: OutcomeDistribution): number {
    const lowest = sample.outcome[startAtNominal(sample)];
    if (beta === 0) return expectedOutcome(sample);
    // The first tilt finds the mean about which the second loses least to rounding.
    tiltAboutMean(sample, lowest, beta);
    const { origin, logTotal } = tiltAboutMean(sample, lowest, beta);
    return origin - logTotal / beta;
  }
  return dualMeasure("erm", { assess, ordered: false, coherent: beta === 0 });
}

/**
 * Entropic value at risk: the largest ERM + ln(level) / β over all β, which is also the lowest mean
 * within a KL divergence of −ln(level). It is coherent, and at most the CVaR of the same level.
 */
export function evar(level: number): DualRiskMeasure {
  requireLevel(level);
  const radius = Math.abs(Math.log(level));
  const assess = (sample: OutcomeDistribution): number => worstWithinKl(sample, radius);
  return dualMeasure("evar", { assess, ordered: false, coherent: true });
}
