import { expectedOutcome, MASS_EPSILON, startAtNominal } from "@ballast-rl/core-mdp/bellman";
import type { Row } from "../ambiguity-set.js";
import type { Divergence, Tilt } from "./divergence.js";
import { IndexHeap } from "./heap.js";
import { withRoom } from "./row.js";

/**
 * The worst p is proportional to p̄·(η − z)₊, so it keeps some of the lowest outcomes. If those
 * have nominal mass Q, and mean μ and deviation σ among themselves, then with s = √(Q(1 + κ) − 1)
 *
 *     p = p̄/Q · (1 − s·(z − μ)/σ),   η = μ + σ/s,   pᵀz = μ − sσ.
 *
 * Outcomes are added from the lowest until η no longer reaches the next.
 */
export class Chi2 implements Divergence {
  readonly #heap = new IndexHeap();
  #order = new Int32Array(0);
  /** The nominal mass after each place in the order. */
  #beyond = new Float64Array(0);

  worstCase(row: Row, radius: number): number {
    const { length, nominal, outcome } = row;
    const lowest = outcome[startAtNominal(row)];
    if (radius === 0) return expectedOutcome(row);
    this.#sort(row);
    const order = this.#order;

    let kept = 0;
    let mass = 0;
    // Measured from the lowest outcome, which keeps precision when all are large.
    let mean = 0;
    let squares = 0;
    let s = 0;
    for (let enough = false; !enough; ) {
      const entry = order[kept++];
      const offset = outcome[entry] - lowest - mean;
      squares += ((nominal[entry] * mass) / (mass + nominal[entry])) * offset * offset;
      mass += nominal[entry];
      mean += (nominal[entry] / mass) * offset;
      const deviation = Math.sqrt(squares / mass);
      const slack = radius * mass - this.#beyond[kept - 1];
      s = Math.sqrt(Math.max(0, slack));
      // A radius that just pays for dropping a huge outcome must drop it, whichever way it was rounded.
      const roundoff = MASS_EPSILON * radius * mass;
      const gap = kept < length ? outcome[order[kept]] - lowest - mean : Infinity;
      enough =
        kept === length ||
        (slack >= -roundoff && deviation <= Math.sqrt(Math.max(slack, roundoff)) * gap);
    }

    return tiltKept(row, order, kept, mass, s);
  }

  /**
   * p = p̄·(1/Q − β(z − μ)/2) on the outcomes that it keeps. Dropping those that this makes negative
   * only lowers the threshold, so they are dropped until none is left, with no sorting.
   */
  tilt(
    { length, nominal, outcome, distribution }: Row,
    lowest: number,
    beta: number,
    into: Tilt,
  ): void {
    for (let ceiling = Infinity; ; ) {
      let mass = 0;
      let dropped = 0;
      let mean = 0;
      for (let i = 0; i < length; i++) {
        if (outcome[i] > ceiling) dropped += nominal[i];
        else {
          mass += nominal[i];
          mean += nominal[i] * (outcome[i] - lowest);
        }
      }
      mean = lowest + mean / mass;
      // What rounding took from the mean, which a large β would magnify.
      let drift = 0;
      for (let i = 0; i < length; i++)
        if (outcome[i] <= ceiling) drift += nominal[i] * (outcome[i] - mean);
      drift /= mass;

      let highestKept = lowest;
      let settled = true;
      let squares = 0;
      let spent = dropped / mass;
      let level = 0;
      let size = 0;
      for (let i = 0; i < length; i++) {
        distribution[i] = 0;
        if (outcome[i] > ceiling) continue;
        const offset = outcome[i] - mean - drift;
        const change = (beta / 2) * offset;
        const ratio = 1 / mass - change;
        if (ratio > 0) highestKept = Math.max(highestKept, outcome[i]);
        else settled = false;
        distribution[i] = nominal[i] * ratio;
        squares += nominal[i] * offset * offset;
        spent += nominal[i] * change * change;
        level += distribution[i] * outcome[i];
        size += distribution[i] * Math.abs(outcome[i]);
      }
      if (settled || ceiling === lowest) {
        into.level = level;
        into.size = size;
        into.spent = spent;
        into.fall = squares / 2;
        return;
      }
      ceiling = highestKept < ceiling ? highestKept : lowest;
    }
  }

  ofConditioning(odds: number): number {
    return odds;
  }

  #sort({ length, nominal, outcome }: Row): void {
    this.#order = withRoom(this.#order, length);
    this.#beyond = withRoom(this.#beyond, length);
    this.#heap.fill(outcome, length, -1);
    for (let place = length - 1, beyond = 0; place >= 0; place--) {
      this.#order[place] = this.#heap.pop();
      this.#beyond[place] = beyond;
      beyond += nominal[this.#order[place]];
    }
  }
}

/**
 * Writes p, and returns its expectation. The moments are taken again, about the mean, since the
 * lowest outcome may be far larger than the answer.
 */
function tiltKept(
  { length, nominal, outcome, distribution }: Row,
  order: Int32Array,
  kept: number,
  mass: number,
  s: number,
): number {
  let mean = 0;
  for (let place = 0; place < kept; place++)
    mean += (nominal[order[place]] / mass) * outcome[order[place]];
  let drift = 0;
  let variance = 0;
  for (let place = 0; place < kept; place++) {
    const offset = outcome[order[place]] - mean;
    drift += (nominal[order[place]] / mass) * offset;
    variance += (nominal[order[place]] / mass) * offset * offset;
  }
  const level = outcome[order[0]] === outcome[order[kept - 1]];
  const deviation = level ? 0 : Math.sqrt(Math.max(0, variance - drift * drift));
  const tilt = deviation > 0 ? s / deviation : 0;
  for (let place = 0; place < length; place++) {
    const i = order[place];
    distribution[i] =
      place < kept ? (nominal[i] / mass) * Math.max(0, 1 - tilt * (outcome[i] - mean - drift)) : 0;
  }
  return mean + (drift - s * deviation);
}
