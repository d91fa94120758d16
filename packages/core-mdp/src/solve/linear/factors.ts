import { expectedDifference } from "../expectation.js";
import type { Chain, System } from "./chain.js";

/** Round trips through a longer row are not worth looking for: each is one of many ways. */
const SHORT_ROW = 12;

/**
 * An incomplete LU factorisation M of A = I − γP, which keeps A's entries off the diagonal. It is
 * exact for a walk along a line, the kind of chain on which iteration is slowest.
 */
export class IncompleteLu {
  readonly #chain: Chain;
  readonly #inversePivots: Float64Array;
  readonly #forward: Float64Array;

  constructor(chain: Chain) {
    this.#chain = chain;
    this.#inversePivots = new Float64Array(chain.start.length);
    this.#forward = new Float64Array(chain.start.length);
  }

  factor({ states, discount }: System): void {
    const { start, end, leaving, successor, probability } = this.#chain;
    const inversePivots = this.#inversePivots.fill(0);
    for (let k = 0; k < states.length; k++) {
      const state = states[k];
      let returning = 0;
      for (let i = start[state]; i < end[state] && end[state] - start[state] <= SHORT_ROW; i++) {
        const next = successor[i];
        if (inversePivots[next] === 0 || end[next] - start[next] > SHORT_ROW) continue;
        for (let j = start[next]; j < end[next]; j++) {
          if (successor[j] === state)
            returning += probability[i] * probability[j] * inversePivots[next];
        }
      }
      const diagonal = 1 - discount + discount * leaving[state];
      inversePivots[state] =
        1 / Math.max(diagonal - discount * discount * returning, Number.EPSILON * diagonal);
    }
  }

  /** Writes M⁻¹(weight · b − Ax). Entries that a pass has not reached are 0, which keeps it triangular. */
  correction(
    { states, discount, b }: System,
    x: Float64Array,
    weight: number,
    into: Float64Array,
  ): void {
    const { start, end, successor, probability } = this.#chain;
    const inversePivots = this.#inversePivots;
    const forward = this.#forward.fill(0);
    for (let k = 0; k < states.length; k++) {
      const state = states[k];
      const ahead =
        expectedDifference(probability, successor, start[state], end[state], x, x[state]) +
        expectedDifference(probability, successor, start[state], end[state], forward, 0);
      forward[state] =
        (weight * b[state] - (1 - discount) * x[state] + discount * ahead) * inversePivots[state];
    }
    into.fill(0);
    for (let k = states.length - 1; k >= 0; k--) {
      const state = states[k];
      const ahead = expectedDifference(probability, successor, start[state], end[state], into, 0);
      into[state] = forward[state] + discount * ahead * inversePivots[state];
    }
  }
}
