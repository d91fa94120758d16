import { normPenalty, type PenaltyNorm } from "../norm-penalty.js";
import type { DoublePessimismSettings } from "./options.js";
import type { Schedule } from "./schedule.js";

/** The tables of one step of an episode. The discounted form has a single stage. */
export class Stage {
  /** V, which never falls. */
  readonly values: Float64Array;

  readonly #actionCount: number;
  readonly #actionValues: Float64Array;
  readonly #visits: Int32Array;
  /** The action that last raised each state's value, or −1. */
  readonly #raisedBy: Int32Array;
  #penalty: number | undefined;

  /** @param lowerBound - The lowest return from here: the paper's 0. */
  constructor(terminal: Uint8Array, actionCount: number, lowerBound: number) {
    this.values = Float64Array.from(terminal, (ended) => (ended ? 0 : lowerBound));
    this.#actionCount = actionCount;
    this.#actionValues = new Float64Array(terminal.length * actionCount).fill(lowerBound);
    this.#visits = new Int32Array(terminal.length * actionCount);
    this.#raisedBy = new Int32Array(terminal.length).fill(-1);
  }

  /** Counts a visit, and returns how many the pair has had. */
  visit(state: number, action: number): number {
    return ++this.#visits[state * this.#actionCount + action];
  }

  /** Equation 16, for a target that already bears the penalty κ. */
  update(state: number, action: number, target: number, schedule: Schedule): void {
    const pair = state * this.#actionCount + action;
    const visits = this.#visits[pair];
    const error = target - schedule.bonus(visits) - this.#actionValues[pair];
    this.#actionValues[pair] += schedule.stepSize(visits) * error;
    // V is at least every other entry of Q already.
    if (this.#actionValues[pair] <= this.values[state]) return;
    this.values[state] = this.#actionValues[pair];
    this.#raisedBy[state] = action;
    this.#penalty = undefined;
  }

  /** κ/R, which is kept until a value changes. Always ask for the same norm. */
  penalty(norm: PenaltyNorm): number {
    this.#penalty ??= normPenalty(this.values, norm);
    return this.#penalty;
  }

  /** An action that was tried in this state at this stage, or −1. */
  choice(state: number, policy: DoublePessimismSettings["policy"]): number {
    if (policy === "frozen" && this.#raisedBy[state] >= 0) return this.#raisedBy[state];
    const first = state * this.#actionCount;
    let best = -1;
    for (let action = 0; action < this.#actionCount; action++) {
      if (this.#visits[first + action] === 0) continue;
      if (best < 0 || this.#actionValues[first + action] > this.#actionValues[first + best])
        best = action;
    }
    return best;
  }
}
