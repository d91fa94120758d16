import betainc from "@stdlib/math-base-special-betainc";
import { InputError } from "../errors.js";
import { is, type OptionsOf, option, parseOptions } from "../options.js";
import { intervalOptions } from "./estimate.js";

const toleranceOptions = {
  ...intervalOptions,
  share: option(is.openShare, 0.9, "Share of future scores that the bound is to hold for."),
};
export type ToleranceOptions = OptionsOf<typeof toleranceOptions>;

/** With this confidence, at least this share of future scores are `least` or more. */
export interface ToleranceBound {
  readonly least: number;
  readonly share: number;
  readonly confidence: number;
}

/**
 * Wilks's one-sided tolerance bound, which holds for independent scores of any one distribution.
 * The k-th smallest of n lies above the p-quantile only if fewer than k fall at or below that, and
 * P(Binomial(n, p) ≥ k) = Iₚ(k, n − k + 1). It takes the largest k for which that is confident.
 *
 * @returns Nothing if there are too few scores. The defaults need 29.
 * @example
 * toleranceBound(Array.from({ length: 100 }, (_, i) => i + 1))?.least; // 5
 */
export function toleranceBound(
  scores: ArrayLike<number>,
  options: ToleranceOptions = {},
): ToleranceBound | undefined {
  const { share, confidence } = parseOptions(toleranceOptions, options);
  const sorted = Float64Array.from(scores).sort();
  if (sorted.some(Number.isNaN)) throw new InputError("A score is NaN.");
  const n = sorted.length;
  let rank = 0;
  while (rank < n && betainc(1 - share, rank + 1, n - rank) >= confidence) rank++;
  return rank > 0 ? { least: sorted[rank - 1], share, confidence } : undefined;
}
