import { copyInto } from "../../mdp/row-buffer.js";
import type { Backup, TransitionSink } from "../backup.js";
import { expectedDifference } from "../expectation.js";

/**
 * The Markov chain left when both players' choices are frozen. Rows can be replaced one by one.
 * Self-loops are not stored: they are whatever probability `leaving` does not account for.
 */
export class Chain implements TransitionSink {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly leaving: Float64Array;
  successor: Int32Array;
  probability: Float64Array;

  /** Where each successor was last stored, so that a randomised policy's rows can be merged. */
  readonly #place: Int32Array;
  #size = 0;
  #state = 0;
  #rowStart = 0;

  /** @param capacity - A guess at the number of transitions. */
  constructor(stateCount: number, capacity: number) {
    this.start = new Int32Array(stateCount);
    this.end = new Int32Array(stateCount);
    this.leaving = new Float64Array(stateCount);
    this.successor = new Int32Array(capacity + 1);
    this.probability = new Float64Array(capacity + 1);
    this.#place = new Int32Array(stateCount);
  }

  /** Frees the storage of all rows, which must then be frozen again. */
  clear(): void {
    this.#size = 0;
  }

  /** Sets a state's row to the transitions behind the backup's latest residual. */
  freeze(state: number, backup: Pick<Backup, "emit">): void {
    this.#state = state;
    this.#rowStart = this.start[state] = this.#size;
    this.leaving[state] = 0;
    backup.emit(state, this);
    this.end[state] = this.#size;
  }

  add(successor: number, probability: number): void {
    if (probability === 0 || successor === this.#state) return;
    this.leaving[this.#state] += probability;
    const place = this.#place[successor];
    if (place >= this.#rowStart && place < this.#size && this.successor[place] === successor) {
      this.probability[place] += probability;
      return;
    }
    if (this.#size === this.successor.length) {
      this.successor = copyInto(new Int32Array(2 * this.#size), this.successor);
      this.probability = copyInto(new Float64Array(2 * this.#size), this.probability);
    }
    this.#place[successor] = this.#size;
    this.successor[this.#size] = successor;
    this.probability[this.#size++] = probability;
  }

  /** E[v(s′) − v(s)] from one state. */
  drift(state: number, values: Float64Array): number {
    const { start, end, successor, probability } = this;
    const here = values[state];
    return expectedDifference(probability, successor, start[state], end[state], values, here);
  }
}

/** x = b + γPx on some states of a chain, with x = 0 on the rest. */
export interface System {
  readonly states: Int32Array;
  readonly discount: number;
  readonly b: Float64Array;
}
