import { InputError } from "../errors.js";

/** The most transitions in one model: about 10 GB of them. */
const MAX_TRANSITIONS = 500_000_000;

/**
 * Collects transitions, in any order, for `assemble`.
 *
 * Consecutive transitions of one pair form a *run*, which stores their state and action once.
 * Files usually list each pair in one run, and then these arrays become the model's own.
 */
export class RowBuffer {
  count = 0;
  successor = new Int32Array(64);
  /** For intervals, the lower bounds. */
  probability = new Float64Array(64);
  upper: Float64Array | undefined;
  reward = new Float64Array(64);

  runCount = 0;
  runState = new Int32Array(64);
  runAction = new Int32Array(64);
  runStart = new Int32Array(64);
  runLine = new Int32Array(64);

  #state = -1;
  #action = -1;

  /** Adds a transition between coded ids. `line` is where a file lists it, or 0. */
  add(
    state: number,
    action: number,
    next: number,
    probability: number,
    reward: number,
    line: number,
  ): void {
    if (state !== this.#state || action !== this.#action) this.#startRun(state, action, line);
    if (this.count === this.successor.length) this.#grow(2 * this.count);
    this.successor[this.count] = next;
    this.probability[this.count] = probability;
    this.reward[this.count] = reward;
    if (this.upper) this.upper[this.count] = probability;
    this.count++;
  }

  /** Makes the last transition's probability the lower end of an interval. */
  widenLast(upper: number): void {
    this.upper ??= this.probability.slice();
    this.upper[this.count - 1] = upper;
  }

  /**
   * Makes room for `factor` times the present contents, which spares the copies of repeated
   * doubling. Room that is never written costs no physical memory.
   */
  expect(factor: number): void {
    if (factor * this.count > this.successor.length) this.#grow(Math.ceil(factor * this.count));
    const runs = Math.min(MAX_TRANSITIONS, Math.ceil(factor * this.runCount));
    if (runs > this.runStart.length) this.#growRuns(runs);
  }

  #startRun(state: number, action: number, line: number): void {
    // One spare entry lets `runStart` close the last run.
    if (this.runCount + 1 >= this.runStart.length) this.#growRuns(2 * this.runStart.length);
    this.#state = this.runState[this.runCount] = state;
    this.#action = this.runAction[this.runCount] = action;
    this.runStart[this.runCount] = this.count;
    this.runLine[this.runCount] = line;
    this.runCount++;
  }

  #grow(wanted: number): void {
    if (this.count >= MAX_TRANSITIONS) {
      throw new InputError(`A model may have at most ${MAX_TRANSITIONS} transitions.`);
    }
    const capacity = Math.min(wanted, MAX_TRANSITIONS);
    this.successor = copyInto(new Int32Array(capacity), this.successor);
    this.probability = copyInto(new Float64Array(capacity), this.probability);
    this.reward = copyInto(new Float64Array(capacity), this.reward);
    this.upper &&= copyInto(new Float64Array(capacity), this.upper);
  }

  #growRuns(capacity: number): void {
    this.runState = copyInto(new Int32Array(capacity), this.runState);
    this.runAction = copyInto(new Int32Array(capacity), this.runAction);
    this.runStart = copyInto(new Int32Array(capacity), this.runStart);
    this.runLine = copyInto(new Int32Array(capacity), this.runLine);
  }
}

/** Copies `source` to the start of a longer `target`, and returns that. */
export function copyInto<Column extends Int32Array | Float64Array>(
  target: Column,
  source: ArrayLike<number>,
): Column {
  target.set(source);
  return target;
}
