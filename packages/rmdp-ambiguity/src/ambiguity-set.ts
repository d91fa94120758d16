import type { Mdp } from "@ballast-rl/core-mdp";

/**
 * The successors that nature may use: those of positive `nominal` probability, those `listed` in
 * the model even with probability 0, or `all` states.
 */
export type Support = "nominal" | "listed" | "all";

/**
 * One state-action pair, as nature sees it. The first `length` entries of each array count, and
 * the arrays are reused for the next pair.
 */
export interface Row {
  readonly state: number;
  readonly pair: number;
  readonly length: number;
  /** Each entry's index among the model's transitions, or −1 for one that was appended. */
  readonly transition: Int32Array;
  readonly nominal: Float64Array;
  /** Reward plus discounted value, shifted, and negated if need be so that nature wants less. */
  readonly outcome: Float64Array;
  /** Where nature writes its choice. */
  readonly distribution: Float64Array;
  successorAt(entry: number): number;
  /** The outcome of moving to any state for any reward. */
  outcomeOf(successor: number, reward: number): number;
  /** Adds an entry of probability 0, and returns its index. This may replace the arrays. */
  append(successor: number, reward: number): number;
}

/** Nature, ready to play against one model. */
export interface Adversary {
  /** Whether rows include the transitions listed with probability 0. */
  readonly seesZeros: boolean;
  /** Whether nature may always choose the nominal row. Solvers can then skip hopeless actions. */
  readonly containsNominal: boolean;
  /** Whether nature never appends an entry. Solvers can then take the model's components one by one. */
  readonly listedOnly?: boolean | undefined;
  /** The range of the rewards that it appends, if they can lie outside the model's. */
  readonly rewardRange?: readonly [low: number, high: number] | undefined;
  /** Called before each sweep, with each state's outcome up to a common shift and scale. `agent` is −1 if that minimises. */
  beginSweep?(values: Float64Array, orientation: 1 | -1, agent?: 1 | -1): void;
  /**
   * Writes the distribution with the lowest expected outcome into the row, and returns that
   * expectation. Error bounds assume that it is exact up to rounding.
   */
  worstCase(row: Row): number;
}

/** The transition probabilities that nature may choose from. See `customSet` to write one. */
export interface AmbiguitySet {
  readonly name: string;
  /** @throws InputError if the set does not fit the model. */
  prepare(mdp: Mdp): Adversary;
}
