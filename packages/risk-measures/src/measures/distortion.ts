import { InputError } from "@ballast-rl/core-mdp";
import {
  expectedOutcome,
  type OutcomeDistribution,
  startAtNominal,
} from "@ballast-rl/core-mdp/bellman";
import { type DualRiskMeasure, dualMeasure, requireLevel } from "./measure.js";

/** How far a distortion may fall, or miss 0 and 1, by its own rounding. */
const ROUNDING = 1e-12;

/**
 * The expectation once the probability u of the lowest outcomes is replaced by g(u). g must rise from
 * g(0) = 0 to g(1) = 1. If it is concave, the measure is coherent and at most the mean.
 *
 * @example
 * distortion((u) => 1 - (1 - u) ** 2).of([0, 4]); // 1: the expected lower of two draws
 */
export function distortion(g: (share: number) => number, name = "distortion"): DualRiskMeasure {
  if (typeof g !== "function" || !(Math.abs(g(0)) <= ROUNDING && Math.abs(g(1) - 1) <= ROUNDING)) {
    throw new InputError("A distortion is a function g with g(0) = 0 and g(1) = 1.");
  }
  return distorted(g, name, false);
}

export function distorted(
  g: (share: number) => number,
  name: string,
  concave: boolean,
): DualRiskMeasure {
  function assess(sample: OutcomeDistribution): number {
    const { length, nominal, distribution } = sample;
    let share = 0;
    let given = 0;
    for (let i = 0; i < length; i++) {
      share = Math.min(1, share + nominal[i]);
      const reached = i === length - 1 ? 1 : g(share);
      if (!(reached >= given - ROUNDING)) {
        throw new InputError(
          `A distortion must not fall, but it goes from ${given} to ${reached}.`,
        );
      }
      distribution[i] = Math.max(0, reached - given);
      given = Math.max(given, reached);
    }
    return expectedOutcome(sample);
  }
  return dualMeasure(name, { assess, ordered: true, coherent: concave });
}

/** The mean, which minds no risk. */
export function expectation(): DualRiskMeasure {
  function assess(sample: OutcomeDistribution): number {
    startAtNominal(sample);
    return expectedOutcome(sample);
  }
  return dualMeasure("expectation", { assess, ordered: false, coherent: true });
}

/**
 * Conditional value at risk: the mean of the worst `level` share of outcomes.
 *
 * @example
 * cvar(0.4).of([1, 2, 3, 4, 5]); // 1.5
 */
export function cvar(level: number): DualRiskMeasure {
  requireLevel(level);
  return distorted((share) => (share === 0 ? 0 : Math.min(1, share / level)), "cvar", true);
}
