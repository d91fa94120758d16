/** The closed-form radii of Wang and others, "CAMP in the Odyssey". `Certificate.radiusFor` is tighter. */

import { InputError } from "@ballast-rl/core-mdp";
import {
  is,
  type OptionsOf,
  parseOptions,
  pickOptions,
  required,
} from "@ballast-rl/core-mdp/options";
import { type CertificateOptions, certificateOptions, finiteRange } from "../options.js";
import { sortedWithin } from "./certificate.js";
import { probit } from "./normal.js";
import { dkwMargin } from "./tails.js";

const radiusOptions = {
  ...pickOptions(certificateOptions, ["sigma", "returnRange"]),
  target: required(is.finite, "The expected return ξ to keep."),
};
const thresholdOptions = { ...radiusOptions, confidence: certificateOptions.confidence };
const localRadiusOptions = {
  sigma: certificateOptions.sigma,
  valueRange: required(finiteRange, "A range that holds every value that the network can give."),
};

export type RadiusOptions = OptionsOf<typeof radiusOptions>;
export type LocalRadiusOptions = OptionsOf<typeof localRadiusOptions>;

/**
 * Theorem 1: σ [Φ⁻¹(p₁) − Φ⁻¹(ξ / r₁)], from the lowest of some smoothed returns alone.
 *
 * @returns Nothing if the target is not certified even without an attack.
 */
export function thresholdRadius(
  returns: ArrayLike<number>,
  options: RadiusOptions & Pick<CertificateOptions, "confidence">,
): number | undefined {
  const { sigma, returnRange, target, confidence } = parseOptions(thresholdOptions, options);
  const sorted = sortedWithin(returns, returnRange);
  const probability = 1 - dkwMargin(sorted.length, 1 - confidence);
  return probitGap(sigma, probability, shareOf(target, [returnRange[0], sorted[0]]));
}

/**
 * Theorem 3: σ [Φ⁻¹(mean) − Φ⁻¹(ξ)], with both as shares of the range.
 *
 * @param meanReturn - The smoothed policy's, or a lower confidence bound on it. A sample's mean guarantees nothing.
 * @returns Nothing if it is below the target.
 */
export function softRadius(meanReturn: number, options: RadiusOptions): number | undefined {
  const { sigma, returnRange, target } = parseOptions(radiusOptions, options);
  const [mean] = sortedWithin([meanReturn], returnRange);
  return probitGap(sigma, shareOf(mean, returnRange), shareOf(target, returnRange));
}

/**
 * Theorem 4: half of that gap between the two best actions. Within it, the best of the noise-averaged
 * values stays the best. A policy that acts on one draw of the noise has no such guarantee.
 *
 * @param values - Each action's, averaged over the noise.
 */
export function localRadius(values: ArrayLike<number>, options: LocalRadiusOptions): number {
  const { sigma, valueRange } = parseOptions(localRadiusOptions, options);
  const shares = Float64Array.from(values, (value) => shareOf(value, valueRange)).sort();
  if (shares.length < 2 || !shares.every((share) => share >= 0 && share <= 1))
    throw new InputError(
      `A local radius needs two or more values from ${valueRange.join(" to ")}.`,
    );
  const [second, best] = shares.slice(-2);
  return best === second ? 0 : (sigma / 2) * (probit(best) - probit(second));
}

function shareOf(value: number, [low, high]: readonly [number, number]): number {
  return value === low ? 0 : (value - low) / (high - low);
}

function probitGap(sigma: number, probability: number, needed: number): number | undefined {
  if (needed <= 0) return Infinity;
  if (probability < needed) return undefined;
  return probability === needed ? 0 : sigma * (probit(probability) - probit(needed));
}
