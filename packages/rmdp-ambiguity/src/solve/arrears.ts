import type { Mdp } from "@ballast-rl/core-mdp";

/** Covers the rounding in levels and their differences many times over. */
const MARGIN = 1e-9;

/**
 * Hastings' test for actions that cannot be best: one that trailed by more than the values have
 * since moved against each other still trails, and needs no look at all.
 */
export class Arrears {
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

  trails(pair: number): boolean {
    return this.#steady && this.#catchesUpAt[pair] > this.#drift;
  }

  /** Notes a pair whose level is at most `ceiling`, in a state whose best level is `best`. */
  record(pair: number, ceiling: number, best: number): void {
    if (!this.#steady || ceiling === -Infinity) return;
    this.#catchesUpAt[pair] =
      this.#drift + (best - ceiling) - MARGIN * (Math.abs(best) + Math.abs(ceiling));
  }
}
