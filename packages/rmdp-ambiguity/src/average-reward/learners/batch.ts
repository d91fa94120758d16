import type { Mdp } from "@ballast-rl/core-mdp";
import type { AmbiguitySet } from "../../ambiguity-set.js";
import { onePairModel, PairOperator } from "../../nature/pair-operator.js";

/** Successors drawn for one pair, and the worst case in a ball centred on their frequencies. */
export class Batch {
  /** A model of one pair, whose row is rewritten in place, so that the solvers' sets serve here too. */
  readonly #model: Mdp;
  readonly #operator: PairOperator;
  readonly #counts: Float64Array;
  /** Each state's entry in the row, or −1. */
  readonly #entryOf: Int32Array;
  #length = 0;
  #size = 0;
  readonly #discount: number;

  constructor(stateCount: number, ball: AmbiguitySet, discount: number) {
    this.#model = onePairModel(new Float64Array(stateCount), new Float64Array(stateCount));
    this.#operator = new PairOperator(this.#model, ball, discount);
    this.#counts = new Float64Array(stateCount);
    this.#entryOf = new Int32Array(stateCount).fill(-1);
    this.#discount = discount;
  }

  clear(): void {
    for (let entry = 0; entry < this.#length; entry++)
      this.#entryOf[this.#model.successor[entry]] = -1;
    this.#length = this.#size = 0;
  }

  add(next: number, paid: number): void {
    const { successor, reward } = this.#model;
    if (this.#entryOf[next] < 0) {
      const fresh = this.#length++;
      this.#entryOf[next] = fresh;
      successor[fresh] = next;
      reward[fresh] = this.#counts[fresh] = 0;
    }
    const entry = this.#entryOf[next];
    reward[entry] += (paid - reward[entry]) / ++this.#counts[entry];
    this.#size++;
  }

  /** The lowest expectation of r + γV(s′). */
  worstTarget(values: Float64Array): number {
    const { rowStart, probability } = this.#model;
    rowStart[1] = this.#length;
    for (let entry = 0; entry < this.#length; entry++)
      probability[entry] = this.#counts[entry] / this.#size;
    this.#operator.read(values);
    return this.#operator.actionValue(0, 0) + this.#discount * values[0];
  }
}
