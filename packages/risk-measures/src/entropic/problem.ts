import type { PolicyTable } from "@ballast-rl/core-mdp";

export interface ErmErrors {
  /** The policy's own values are at most this far below those found. */
  readonly below: number;
  /** The best ones are at most this far above. */
  readonly above: number;
}

export function errorOf({ below, above }: ErmErrors): number {
  return Math.max(below, above);
}

/** One β's answer, in the ERM model's terms: more is better, and the last state draws the first. */
export interface ErmAnswer extends ErmErrors {
  readonly beta: number;
  readonly values: Float64Array;
  /** How much of the error is rounding, which no more sweeps would remove. */
  readonly rounding: number;
  /** The model's pair that is to blame, if some value is −∞. */
  readonly unbounded?: number | undefined;
  policy(): PolicyTable;
  /** A bound on the best return at a larger β, which is tight to second order. */
  optimumBound(beta: number): number;
}

/**
 * Solves one criterion's ERM problem.
 *
 * @param milder - The answer for a smaller β, which may serve as a start.
 */
export type ErmSolver = (beta: number, tolerance: number, milder?: ErmAnswer) => ErmAnswer;

/** The risk of the whole return. */
export function returnOf({ values }: ErmAnswer): number {
  return values[values.length - 1];
}
