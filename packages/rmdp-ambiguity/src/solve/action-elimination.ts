import type { Mdp } from "@ballast-rl/core-mdp";

/** Covers the rounding in levels and their differences many times over. */
const MARGIN = 1e-9;

/**
 * Hastings' test for suboptimal actions: one that trailed the best by more than the values have
 * since moved against each other still trails it, and needs no backup.
 */
export class ActionElimination {
  readonly #previous: Float64Array;
  /** The total drift at which each pair might have caught up. */
  readonly #catchesUpAt: Float64Array;
  #drift = 0;
  #steady = false;

  constructor({ stateCount, pairCount }: Mdp) {
    this.#previous = new Float64Array(stateCount);
    this.#catchesUpAt = new Float64Array(pairCount);
  }

  /** @param steady - If values may change during the sweep, the test is off for it. */
  beginSweep(values: Float64Array, steady: boolean): void {
    this.#steady = steady;
    if (!steady) return;
    let low = Infinity;
    let high = -Infinity;
    let size = 0;
    for (let state = 0; state < values.length; state++) {
      const change = values[state] - this.#previous[state];
      low = Math.min(low, change);
      high = Math.max(high, change);
      size = Math.max(size, Math.abs(values[state]), Math.abs(change));
    }
    this.#drift += high - low + MARGIN * size;
    this.#previous.set(values);
  }

  isEliminated(pair: number): boolean {
    return this.#steady && this.#catchesUpAt[pair] > this.#drift;
  }

  /** Notes a pair whose level is at most `upperBound`, in a state whose best level is `best`. */
  record(pair: number, upperBound: number, best: number): void {
    if (!this.#steady || upperBound === -Infinity) return;
    this.#catchesUpAt[pair] =
      this.#drift + (best - upperBound) - MARGIN * (Math.abs(best) + Math.abs(upperBound));
  }
}
