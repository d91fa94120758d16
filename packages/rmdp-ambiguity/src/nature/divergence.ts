import type { Adversary, Row } from "../ambiguity-set.js";

/** Nature's answer at a multiplier β: the p that minimises β·pᵀz + d(p, p̄). */
export interface Tilt {
  /** pᵀz. */
  level: number;
  /** pᵀ|z|, to which the level's rounding error is proportional. */
  size: number;
  /** d(p, p̄). */
  spent: number;
  /** How fast the level falls as β grows. The divergence grows β times as fast. */
  fall: number;
}

/** A smooth φ-divergence d(p, p̄), which is finite only on the nominal support. */
export interface Divergence {
  /** The lowest expectation within `radius`, as `Adversary.worstCase`. */
  worstCase(row: Row, radius: number): number;
  /** Writes the answer at a finite β ≥ 0 into a row that holds some distribution, and describes it in `into`. */
  tilt(row: Row, lowest: number, beta: number, into: Tilt): void;
  /** The divergence of p̄ conditioned on an event, given the odds against that event. */
  ofConditioning(odds: number): number;
}

/** Nature with one budget of divergence for each state, to share among its actions. */
export interface DivergenceAdversary extends Adversary {
  readonly budgets: Float64Array;
  readonly divergence: Divergence;
  /** A pair whose row nature may not change. */
  readonly exactPair?: number;
}

export function sharesDivergence(adversary: Adversary): adversary is DivergenceAdversary {
  return "budgets" in adversary && "divergence" in adversary;
}
