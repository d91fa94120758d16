import { expectedOutcome, MASS_EPSILON, startAtNominal } from "@ballast-rl/core-mdp/bellman";
import type { Row } from "../ambiguity-set.js";
import type { Curves, Spender } from "./curves.js";
import { IndexHeap } from "./heap.js";

/** Passes over a row that cost about as much as a heap. */
const MAX_PASSES = 4;
/** A longer row has too many donors to find one by one from the top. */
const SHORT_ROW = 24;

/** The unweighted L1 ball: half the budget's worth of probability moves from the highest outcomes to the lowest. */
export class PlainL1 implements Spender {
  readonly #donors = new IndexHeap();
  /** The last entry to give in the previous row. Neighbouring rows are often alike. */
  #lastDonor = 0;

  spend(row: Row, budget: number, curves?: Curves): number {
    const quick = curves || budget >= 2 ? Number.NaN : this.#moveByThreshold(row, budget / 2);
    if (!Number.isNaN(quick)) return quick;
    this.#moveInOrder(row, Math.min(budget / 2, 1), curves);
    return expectedOutcome(row);
  }

  #moveInOrder(row: Row, movable: number, curves?: Curves): void {
    const { outcome, distribution } = row;
    const receiver = startAtNominal(row);
    const roundoff = MASS_EPSILON * movable;
    this.#donors.fill(outcome, row.length, -1);
    let moved = 0;
    while (movable - moved > roundoff) {
      const donor = this.#donors.pop();
      const gap = outcome[donor] - outcome[receiver];
      if (gap === 0) break;
      const taken =
        distribution[donor] > movable - moved + roundoff ? movable - moved : distribution[donor];
      distribution[donor] -= taken;
      moved += taken;
      this.#lastDonor = donor;
      if (taken > 0) curves?.add(2 * moved, gap / 2);
    }
    distribution[receiver] += moved;
  }

  /**
   * Needs no order, only the outcome above which everything moves. It walks there from a guess, and
   * returns the expectation, or NaN if the walk is long. Ties give in the order of the row.
   */
  #moveByThreshold({ length, nominal, outcome, distribution }: Row, movable: number): number {
    const roundoff = MASS_EPSILON * movable;
    let donor = this.#lastDonor;
    if (length <= SHORT_ROW || donor >= length) donor = neighbour(outcome, length, -1, -1);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const threshold = outcome[donor];
      let moved = 0;
      let kept = 0;
      let lowest = threshold;
      let receiver = donor;
      for (let i = 0; i < length; i++) {
        const z = outcome[i];
        const p = nominal[i];
        if (z > threshold || (z === threshold && i < donor)) {
          distribution[i] = 0;
          moved += p;
        } else if (i !== donor) {
          distribution[i] = p;
          kept += p * z;
          if (z < lowest) {
            lowest = z;
            receiver = i;
          }
        }
      }
      const wanted = movable - moved;
      const own = nominal[donor];
      // A threshold at the lowest outcome means that everything above it has moved.
      if (wanted >= -roundoff && (wanted <= own + roundoff || receiver === donor)) {
        const taken = wanted < roundoff ? 0 : wanted > own - roundoff ? own : wanted;
        distribution[donor] = own - taken;
        distribution[receiver] += moved + taken;
        this.#lastDonor = donor;
        return kept + (own - taken) * threshold + (moved + taken) * lowest;
      }
      if (Math.abs(wanted) * length > 2 * MAX_PASSES) break;
      donor = neighbour(outcome, length, donor, wanted < 0 ? 1 : -1);
    }
    return Number.NaN;
  }
}

/** The entry with the next outcome above or below that of `entry`; from −1, the furthest the other way. */
function neighbour(
  outcome: Float64Array,
  length: number,
  entry: number,
  direction: number,
): number {
  const from = entry < 0 ? -Number.MAX_VALUE : direction * outcome[entry];
  let nearest = Infinity;
  let found = entry;
  for (let i = 0; i < length; i++) {
    const z = direction * outcome[i];
    if (z < nearest && (z > from || (z === from && direction * (entry - i) > 0))) {
      nearest = z;
      found = i;
    }
  }
  return found;
}
