import { InputError } from "@ballast-rl/core-mdp";
import {
  numberThat,
  oneOf,
  parseOptions,
  positiveNumber,
  positiveWhole,
} from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import * as v from "valibot";
import { lastThat } from "./bisection.js";
import { normalCdf, probit } from "./normal.js";
import { clopperPearsonTails, dkwTails } from "./tails.js";

export type CertificateMethod = "clopper-pearson" | "dkw";

export interface CertificateOptions {
  /** The deviation of the noise that was on every observation. */
  readonly sigma: number;
  /** Of any episode's return under any policy. It must be known beforehand: a sample's extremes are no bounds. */
  readonly returnRange: readonly [low: number, high: number];
  /** The chance that the certificate holds, for all budgets at once. @defaultValue 0.95 */
  readonly confidence?: number;
  /** Clopper–Pearson is the tighter where most episodes do well, or at large budgets. @defaultValue "clopper-pearson" */
  readonly method?: CertificateMethod;
  /**
   * For Clopper–Pearson, the equal steps that the range is cut into. A return counts as the step below it.
   * @defaultValue The range's width if that is a whole number from 20 to 1000, and otherwise 200
   */
  readonly thresholds?: number;
}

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

export const certificateEntries = {
  sigma: positiveNumber,
  returnRange: v.custom<readonly [number, number]>(
    (range) =>
      Array.isArray(range) &&
      range.length === 2 &&
      range.every(Number.isFinite) &&
      range[0] < range[1],
    "two finite numbers, the lower first",
  ),
  confidence: v.optional(
    numberThat("between 0 and 1", (n) => n > 0 && n < 1),
    0.95,
  ),
  method: v.optional(oneOf(["clopper-pearson", "dkw"]), "clopper-pearson"),
  thresholds: v.optional(v.pipe(positiveWhole, v.maxValue(100_000, "at most 100000"))),
};
const schema = certificateEntries;

/** In deviations. Beyond this budget every chance has shifted to 0. */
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
  const { thresholds, ...settings } = parseOptions(schema, options);
  const { sigma, returnRange, confidence, method } = settings;
  const [low] = returnRange;
  const sorted = sortedWithin(returns, returnRange);
  const tails =
    method === "dkw"
      ? dkwTails(sorted, 1 - confidence)
      : clopperPearsonTails(sorted, levelsOf(returnRange, thresholds), 1 - confidence);
  const rises = Float64Array.from(tails, ({ level }, i) => level - (tails[i - 1]?.level ?? low));
  const probits = tails.map(({ chance }) => probit(chance));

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

  return {
    ...settings,
    episodes: sorted.length,
    meanReturn: sum(sorted) / sorted.length,
    returnAt,
    radiusFor,
  };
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
