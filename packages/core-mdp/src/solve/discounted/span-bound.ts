import { tableOf } from "../../mdp/policy-table.js";
import { type Backup, roundingError } from "../backup.js";
import type { BellmanProblem, BellmanResult } from "../problem.js";

/** What one sweep proves: adding `shift` to Tv leaves it within `errorBound` of the answer. */
export interface SpanBound {
  /** The highest residual less the lowest. Value iteration shrinks it by γ a sweep. */
  readonly span: number;
  /** The largest residual in magnitude. */
  readonly largest: number;
  readonly shift: number;
  readonly errorBound: number;
  /** The tolerance to aim for. */
  readonly tolerance: number;
  /** Whether to stop: the tolerance is met, or rounding leaves nothing to gain. */
  readonly settled: boolean;
  /** Whether the span is small enough to be rounding error. */
  readonly nearRounding: boolean;
}

/**
 * MacQueen's bounds ("A Modified Dynamic Programming Method for Markovian Decision Problems"):
 *
 *     Tv + γ/(1−γ) · min(Tv − v)  ≤  v*  ≤  Tv + γ/(1−γ) · max(Tv − v).
 *
 * They hold for the value of the greedy policy too, and are widened here by the rounding error.
 *
 * @param residuals - Tv − v, and 0 at the states that are not free.
 */
export function spanBound(
  problem: BellmanProblem,
  backup: Backup,
  discount: number,
  values: Float64Array,
  residuals: Float64Array,
): SpanBound {
  let low = Infinity;
  let high = -Infinity;
  for (let state = 0; state < residuals.length; state++) {
    low = Math.min(low, residuals[state]);
    high = Math.max(high, residuals[state]);
  }
  const largest = Math.max(-low, high);
  const horizon = discount / (1 - discount);
  const rounding = roundingError(backup, values, discount, largest) / (1 - discount);
  const tolerance = problem.lenient ? Math.max(problem.tolerance, 4 * rounding) : problem.tolerance;

  // Values are left unshifted when they can be, since some are then exact.
  const needsShift = horizon * largest + rounding > tolerance;
  const uncertainty = horizon * (needsShift ? (high - low) / 2 : largest);
  const errorBound = uncertainty + rounding;
  // A large residual brings rounding error of its own, which further sweeps will remove.
  const atRoundingFloor = horizon * largest <= rounding;
  return {
    span: high - low,
    largest,
    nearRounding: horizon * (high - low) <= 64 * rounding,
    shift: needsShift ? (horizon * (low + high)) / 2 : 0,
    errorBound,
    tolerance,
    settled:
      errorBound <= tolerance || (atRoundingFloor && (rounding > tolerance || uncertainty === 0)),
  };
}

/** The result of a discounted solver whose last sweep, at `values`, gave this bound. */
export function discountedResult(
  { mdp, free }: BellmanProblem,
  backup: Backup,
  values: Float64Array,
  residuals: Float64Array,
  { shift, errorBound, tolerance }: SpanBound,
): BellmanResult {
  const answer = values.slice();
  for (let k = 0; k < free.length; k++) answer[free[k]] += residuals[free[k]] + shift;
  return {
    values: answer,
    policy: tableOf(mdp, backup.policy),
    errorBound,
    tolerance,
    witnesses: () => [{ values, states: free }],
  };
}
