import { deterministicChoices } from "./tabular.js";

/** Action values, and the best of them in each state. Tables are by state and then action. */
export class QTable {
  readonly stateCount: number;
  readonly actionCount: number;
  readonly q: Float64Array;
  /** Above 0 for the actions that count, such as those seen to be available, or those tried. */
  readonly known: Float64Array;
  /** V: the highest of each state's known action values, as of its last update. */
  readonly values: Float64Array;

  /** @param valueCount - Entries of `values` beyond the states stay 0, and can stand for termination. */
  constructor(stateCount: number, actionCount: number, valueCount = stateCount) {
    this.stateCount = stateCount;
    this.actionCount = actionCount;
    this.q = new Float64Array(stateCount * actionCount);
    this.known = new Float64Array(this.q.length);
    this.values = new Float64Array(valueCount);
  }

  /** Adds to the value of a known action. */
  add(state: number, action: number, change: number): void {
    const first = state * this.actionCount;
    this.q[first + action] += change;
    this.values[state] = this.q[first + this.best(state)];
  }

  /** The first best action, or −1 if the state has no known one. */
  best(state: number): number {
    return greedyAction(this.q, this.known, state, this.actionCount);
  }

  /** The greedy policy, as a learner's `choices`. */
  choices(): Float64Array {
    return deterministicChoices(this.stateCount, this.actionCount, (state) => this.best(state));
  }
}

/**
 * A state's first best action among those whose `known` entry is above 0, or −1 if there is none.
 *
 * @param tables - How many tables `q` interleaves, of which `table` is the one to read.
 */
export function greedyAction(
  q: Float64Array,
  known: Float64Array,
  state: number,
  actionCount: number,
  tables = 1,
  table = 0,
): number {
  const first = state * actionCount;
  let best = -1;
  let highest = 0;
  for (let action = 0; action < actionCount; action++) {
    const value = q[(first + action) * tables + table];
    if (known[first + action] === 0 || (best >= 0 && !(value > highest))) continue;
    best = action;
    highest = value;
  }
  return best;
}
