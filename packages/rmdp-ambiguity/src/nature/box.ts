import { expectedOutcome, MASS_EPSILON } from "@ballast-rl/core-mdp/bellman";
import type { Row } from "../ambiguity-set.js";
import { IndexHeap } from "./heap.js";
import { withRoom } from "./row.js";

/** The worst case when each probability has its own bounds: the lowest outcomes are filled first. */
export class BoxFill {
  /** How far each entry may rise above its lower bound. */
  room = new Float64Array(0);
  readonly #heap = new IndexHeap();

  reserve(length: number): void {
    this.room = withRoom(this.room, length);
  }

  /**
   * @param row - Its distribution holds the lower bounds.
   * @param spare - The probability that those leave to be placed.
   * @param roundoff - How much of that may be rounding error.
   */
  fill(row: Row, spare: number, roundoff = MASS_EPSILON * spare): number {
    this.#heap.fill(row.outcome, row.length, 1);
    for (let left = spare; left > roundoff && this.#heap.size > 0; ) {
      const entry = this.#heap.pop();
      const added = Math.min(left, this.room[entry]);
      row.distribution[entry] += added;
      left -= added;
    }
    return expectedOutcome(row);
  }
}
