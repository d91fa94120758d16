/** Choosing and drawing an attack's magnitude, by Section 3.2 of "Reward-Preserving Attacks". */
import type { Random } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { MagnitudeOptions } from "./options.js";

const CANDIDATES = 40;
const RATIO = 0.75;

export class MagnitudeGrid {
  /** Rising: 0, then the candidates η_B · 0.75ⁱ, then η_B+. */
  readonly nodes: Float64Array;
  readonly #alpha: number;
  readonly #logTail: number;

  constructor({ alpha, radius, overshoot, tail }: Required<MagnitudeOptions>) {
    const candidates = Array.from(
      { length: CANDIDATES },
      (_, i) => radius * RATIO ** (CANDIDATES - 1 - i),
    );
    this.nodes = Float64Array.of(0, ...candidates, radius * overshoot);
    this.#alpha = alpha;
    this.#logTail = Math.log(tail);
  }

  /**
   * The node of η*: the largest candidate that is worth at least Q̂ (Equation 4), or else 0.
   *
   * @param values - Q_α at each node.
   */
  largestPreserving(values: ArrayLike<number>, nominal: number, worst: number): number {
    const threshold = (1 - this.#alpha) * worst + this.#alpha * nominal;
    let node = CANDIDATES;
    while (node > 0 && values[node] < threshold) node--;
    return node;
  }

  /** Exponential, with the tail's probability of exceeding η*, and clipped at η_B+. */
  draw(node: number, random: Random): number {
    const drawn = (this.nodes[node] * Math.log(1 - random.uniform())) / this.#logTail;
    return Math.min(this.nodes[CANDIDATES + 1], drawn);
  }

  /**
   * Each node's weight in a mean over those draws: trapezoids, and the atom at the clip. As they
   * stand they add up to about 1.016, which would outweigh the discount, so they are rescaled.
   */
  weights(node: number): Float64Array {
    const { nodes } = this;
    if (nodes[node] === 0) return nodes.map((_, i) => Number(i === 0));
    const rate = -this.#logTail / nodes[node];
    const weights = nodes.map(
      (at, i) => (rate * Math.exp(-rate * at) * ((nodes[i + 1] ?? at) - (nodes[i - 1] ?? at))) / 2,
    );
    weights[CANDIDATES + 1] += Math.exp(-rate * nodes[CANDIDATES + 1]);
    const total = sum(weights);
    return weights.map((weight) => weight / total);
  }
}
