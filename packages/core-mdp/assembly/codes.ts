/** Whose Bellman operator the solver applies: one of its own, or the host's. */
export enum Operator {
  Host,
  Nominal,
  Intervals,
  L1,
}

export enum Objective {
  /** A sum of rewards, with or without a discount or a horizon. */
  Sum,
  Reach,
  ReachReward,
}

/**
 * Stands for an infinite value inside a solver. Unlike Infinity it vanishes when multiplied by
 * probability 0, and its square is still a number.
 */
export const UNREACHABLE = 1e150;
/** Marks progress, which counts for more than any reward and for less than any risk of losing. */
export const PROGRESS = 1e101;
/** Real values are smaller than this. */
export const ORDINARY = 1e100;
