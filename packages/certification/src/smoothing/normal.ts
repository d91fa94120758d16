import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

/** Φ. */
export function normalCdf(x: number): number {
  return erfc(-x / Math.SQRT2) / 2;
}

/** Φ⁻¹, which is infinite at 0 and 1. */
export function probit(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}
