import { InputError } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { meanOf, sum } from "@ballast-rl/core-mdp/statistics";
import { type CertificateOptions, certificateOptions } from "../options.js";
import { lastThat } from "./bisection.js";
import { normalCdf, probit } from "./normal.js";
import { clopperPearsonTails, dkwTails } from "./tails.js";

/**
 * What a smoothed policy earns on average against any attacker whose shifts, laid end to end over
 * an episode, have an ℓ2 length within a budget, and who chooses each before its noise is drawn.
 */
export interface Certificate extends Required<Omit<CertificateOptions, "thresholds">> {
  readonly episodes: number;
  /** Of the episodes, which were not attacked. */
  readonly meanReturn: number;
  /** A lower bound on the expected return. The budget is in the units of `sigma`. */
  returnAt(budget: number): number;
  /** The largest budget at which `returnAt` is at least `target`, or nothing if even 0 is too much. */
  radiusFor(target: number): number | undefined;
}

/** In deviations. Beyond this budget every probability has shifted to 0. */
const FARTHEST = 64;

/**
 * Certifies a policy from independent episodes under noise (Kumar, Levine and Feizi, "Policy
 * Smoothing for Provably Robust Reinforcement Learning"). They must not have been used to choose
 * the policy or `sigma`.
 *
 *     low + Σᵢ (rᵢ − rᵢ₋₁) Φ(Φ⁻¹(pᵢ) − τ/σ),  where r₀ = low and pᵢ ≤ P(return ≥ rᵢ).
 *
 * @example
 * certifyReturns(returns, { sigma: 0.2, returnRange: [0, 200] }).returnAt(0.2);
 */
export function certifyReturns(
  returns: ArrayLike<number>,
  options: CertificateOptions,
): Certificate {
  const { thresholds, ...settings } = parseOptions(certificateOptions, options);
  const { sigma, returnRange, confidence, method } = settings;
  const [low] = returnRange;
  const sorted = sortedWithin(returns, returnRange);
  const tails =
    method === "dkw"
      ? dkwTails(sorted, 1 - confidence)
      : clopperPearsonTails(sorted, levelsOf(returnRange, thresholds), 1 - confidence);
  const rises = Float64Array.from(tails, ({ level }, i) => level - (tails[i - 1]?.level ?? low));
  const probits = tails.map(({ probability }) => probit(probability));

  function returnAt(budget: number): number {
    if (!(budget >= 0)) throw new InputError(`A budget must be 0 or more, not ${budget}.`);
    return low + sum(rises.map((rise, i) => rise * normalCdf(probits[i] - budget / sigma)));
  }

  function radiusFor(target: number): number | undefined {
    if (Number.isNaN(target)) throw new InputError("A target return must be a number.");
    if (target <= low) return Infinity;
    if (returnAt(0) < target) return undefined;
    return lastThat((budget) => returnAt(budget) >= target, FARTHEST * sigma);
  }

  return { ...settings, episodes: sorted.length, meanReturn: meanOf(sorted), returnAt, radiusFor };
}

export function sortedWithin(
  returns: ArrayLike<number>,
  [low, high]: readonly [number, number],
): Float64Array {
  const sorted = Float64Array.from(returns).sort();
  if (sorted.length === 0) throw new InputError("A certificate needs at least one episode.");
  // A sum of rewards may round past an end of its range.
  const rounding = 1e-9 * Math.max(Math.abs(low), Math.abs(high));
  const stray = sorted.find((value) => !(value >= low - rounding && value <= high + rounding));
  if (stray === undefined) return sorted.map((value) => Math.min(Math.max(value, low), high));
  throw new InputError(
    `An episode returned ${stray}, outside the return range of ${low} to ${high}. A certificate needs a range that no episode can leave.`,
  );
}

function levelsOf(
  [low, high]: readonly [number, number],
  thresholds: number | undefined,
): number[] {
  const width = high - low;
  const count =
    thresholds ?? (Number.isInteger(width) && width >= 20 && width <= 1000 ? width : 200);
  return Array.from({ length: count }, (_, i) => Math.min(high, low + (width * (i + 1)) / count));
}
