import { meanOf } from "@ballast-rl/core-mdp/statistics";

const HIGHEST_LEVEL = 0.95;
/** Keeps a pair on which all models agree from counting as infinitely well known. */
const LEAST_SPREAD = 1e-3;

/** What stands in for a pair's visits: how closely the models' backups agree. */
export function certaintyOf(backups: Float64Array): number {
  const mean = meanOf(backups);
  return 1 / (Math.sqrt(meanOf(backups.map((z) => (z - mean) ** 2))) + LEAST_SPREAD);
}

/**
 * α = clip(1 − δ·r·ln(2k)/√k, floor, 0.95).
 *
 * @param relative - r: a pair's certainty over the landmarks' mean.
 * @param replans - k, counting this one.
 */
export function levelFor(
  relative: number,
  replans: number,
  { delta, floor }: { readonly delta: number; readonly floor: number },
): number {
  const caution = (delta * relative * Math.log(2 * replans)) / Math.sqrt(replans);
  return Math.max(Math.min(1 - caution, HIGHEST_LEVEL), floor);
}
