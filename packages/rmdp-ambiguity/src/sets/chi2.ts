import { expectedOutcome, MASS_EPSILON, startAtNominal } from "@ballast-rl/core-mdp/bellman";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import { IndexHeap } from "../nature/heap.js";
import { withRoom } from "../nature/row.js";
import type { BallDefinition } from "./definition.js";
import { type Radius, radiusByPair, requireRadius } from "./parameters.js";

/** The distributions p with Σ (p − p̄)²/p̄ ≤ radius. They keep to the nominal support. */
export function chi2Ball(radius: Radius): AmbiguitySet {
  requireRadius(radius);
  return {
    name: "chi2",
    prepare(mdp) {
      const radiusOf = radiusByPair(mdp, radius);
      const solver = new Chi2();
      return {
        seesZeros: false,
        containsNominal: true,
        worstCase: (row) => solver.worstCase(row, radiusOf(row.pair)),
      };
    },
  };
}

/**
 * The worst p is proportional to p̄·(η − z)₊, so it keeps some of the lowest outcomes. If those
 * have nominal mass Q, and mean μ and deviation σ among themselves, then with s = √(Q(1 + κ) − 1)
 *
 *     p = p̄/Q · (1 − s·(z − μ)/σ),   η = μ + σ/s,   pᵀz = μ − sσ.
 *
 * Outcomes are added from the lowest until η no longer reaches the next.
 */
class Chi2 {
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

export const chi2Definition: BallDefinition<"chi2"> = {
  name: "chi2",
  label: "χ²",
  takes: [],
  create: chi2Ball,
};
