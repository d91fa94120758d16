import { meanOf } from "@ballast-rl/core-mdp/statistics";
import erfcinv from "@stdlib/math-base-special-erfcinv";

export const MAX_DRAWS = 2048;

/**
 * Equation 14: α = max(1 − δ·r·ln(2k)/√k, floor), where r is a pair's visits over the average.
 * Neglected pairs get high levels, and so look better than they probably are.
 *
 * @param replans - k, counting this one.
 */
export function adaptiveLevels(
  visits: Float64Array,
  replans: number,
  delta: number,
  floor: number,
): Float64Array {
  const counted = visits.map((count) => Math.max(count, 1));
  const average = meanOf(counted);
  const caution = (delta * Math.log(2 * replans)) / Math.sqrt(replans);
  return counted.map((count) => Math.max(1 - (caution * count) / average, floor));
}

/** Equation EC.23: c·α(1 − α)/φ(Φ⁻¹(α))² draws, which estimate a Gaussian's quantiles equally well. */
export function drawsFor(level: number, scale: number): number {
  const squaredDensity = Math.exp(-2 * erfcinv(2 * level) ** 2) / (2 * Math.PI);
  // A level that rounds to 1 gives 0/0.
  return Math.min(MAX_DRAWS, Math.ceil((scale * level * (1 - level)) / squaredDensity) || Infinity);
}
