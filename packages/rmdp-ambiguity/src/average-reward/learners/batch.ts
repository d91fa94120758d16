import type { Mdp } from "@ballast-rl/core-mdp";
import type { Adversary, AmbiguitySet } from "../../ambiguity-set.js";
import { ModelRow } from "../../nature/row.js";

/** Successors drawn for one pair, and the worst case in a ball centred on their frequencies. */
export class Batch {
  /** A model of one pair, whose row is rewritten in place, so that the solvers' sets serve here too. */
  readonly #model: Mdp;
  readonly #adversary: Adversary;
  readonly #row: ModelRow;
  readonly #counts: Float64Array;
  /** Each state's entry in the row, or −1. */
  readonly #entryOf: Int32Array;
  #length = 0;
  #size = 0;
  readonly #discount: number;

  constructor(stateCount: number, ball: AmbiguitySet, discount: number) {
    this.#model = {
      stateCount,
      pairCount: 1,
      transitionCount: stateCount,
      stateIds: Array.from({ length: stateCount }, (_, state) => String(state)),
      actionIds: ["0"],
      pairStart: new Int32Array(stateCount + 1).fill(1, 1),
      pairAction: Int32Array.of(0),
      rowStart: Int32Array.of(0, stateCount),
      successor: new Int32Array(stateCount),
      probability: new Float64Array(stateCount),
      reward: new Float64Array(stateCount),
      labels: new Map(),
    };
    this.#adversary = ball.prepare(this.#model);
    this.#row = new ModelRow(this.#model, { discount, rewarded: true, agent: 1 }, 1, false);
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
    this.#row.values = values;
    this.#adversary.beginSweep?.(values, 1);
    // A row measures its outcomes from the value of its own state.
    return this.#adversary.worstCase(this.#row.load(0, 0)) + this.#discount * values[0];
  }
}
