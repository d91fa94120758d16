import { InputError } from "@ballast-rl/core-mdp";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { distorted } from "./distortion.js";
import type { DualRiskMeasure } from "./measure.js";

/**
 * Wang's transform, g(u) = Φ(Φ⁻¹(u) + shift). It values a Gaussian reward `shift` deviations below
 * its mean, and unlike CVaR it gives every outcome some weight.
 */
export function wang(shift: number): DualRiskMeasure {
  if (!Number.isFinite(shift) || shift < 0)
    throw new InputError(`Wang's shift must be a finite number of 0 or more, not ${shift}.`);
  return distorted((share) => erfc(erfcinv(2 * share) - shift / Math.SQRT2) / 2, "wang", true);
}
