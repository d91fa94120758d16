import type { Mdp, Random } from "@ballast-rl/core-mdp";
import { findTransition } from "@ballast-rl/core-mdp/bellman";
import type { RowDraws } from "../quantile/sampled.js";

/** Equation 13: an independent Dirichlet for each pair, over the transitions of a structure. */
export class RowPosterior {
  readonly structure: Mdp;
  /** By transition. */
  readonly counts: Float64Array;
  /** By pair. */
  readonly visits: Float64Array;
  readonly #prior: number;
  readonly #buffers: Float64Array[];

  constructor(structure: Mdp, prior: number) {
    this.structure = structure;
    this.counts = new Float64Array(structure.transitionCount);
    this.visits = new Float64Array(structure.pairCount);
    this.#prior = prior;
    this.#buffers = Array.from(this.visits, () => new Float64Array(0));
  }

  observe(pair: number, next: number): void {
    this.counts[findTransition(this.structure, pair, next)]++;
    this.visits[pair]++;
  }

  /** Fresh draws of every pair's row, valid until the next call. */
  draw(countOf: (pair: number) => number, random: Random): RowDraws[] {
    const { rowStart } = this.structure;
    return this.#buffers.map((buffer, pair) => {
      const count = countOf(pair);
      const shapes = this.counts.slice(rowStart[pair], rowStart[pair + 1]);
      for (let i = 0; i < shapes.length; i++) shapes[i] += this.#prior;
      const size = count * shapes.length;
      const rows = size <= buffer.length ? buffer : new Float64Array(size);
      this.#buffers[pair] = rows;
      for (let at = 0; at < size; at += shapes.length) {
        // Gammas of small shape can underflow, which only the slower sampler guards against.
        if (this.#prior < 1) rows.set(random.dirichlet(shapes), at);
        else normalisedGammas(shapes, random, rows, at);
      }
      return { count, rows };
    });
  }

  /** One whole model from the posterior. */
  drawModel(random: Random): Mdp {
    const { rowStart, transitionCount } = this.structure;
    const probability = new Float64Array(transitionCount);
    for (const [pair, { rows }] of this.draw(() => 1, random).entries())
      probability.set(rows.subarray(0, rowStart[pair + 1] - rowStart[pair]), rowStart[pair]);
    return { ...this.structure, probability };
  }
}

function normalisedGammas(
  shapes: Float64Array,
  random: Random,
  into: Float64Array,
  at: number,
): void {
  let total = 0;
  for (let i = 0; i < shapes.length; i++) {
    // Most transitions are never seen, and a Gamma of shape 1 is an exponential.
    into[at + i] =
      shapes[i] === 1 ? -Math.log((random.bits() + 0.5) / 2 ** 32) : random.gamma(shapes[i]);
    total += into[at + i];
  }
  for (let i = 0; i < shapes.length; i++) into[at + i] /= total;
}
