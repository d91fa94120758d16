import { deterministicChoices, type Random, softmaxInPlace } from "@ballast-rl/core-mdp";

/** A policy with one logit for each state and action. */
export class SoftmaxTable {
  readonly logits: Float64Array;
  /** 1 for each action that a state was seen to have. */
  readonly available: Float64Array;
  readonly actionCount: number;
  readonly #row: Float64Array;

  constructor(stateCount: number, actionCount: number) {
    this.logits = new Float64Array(stateCount * actionCount);
    this.available = new Float64Array(stateCount * actionCount);
    this.actionCount = actionCount;
    this.#row = new Float64Array(actionCount);
  }

  /** A state's probabilities, valid until the next call. */
  probabilities(state: number): Float64Array {
    const { logits, available, actionCount } = this;
    const row = this.#row;
    const first = state * actionCount;
    for (let a = 0; a < actionCount; a++)
      row[a] = available[first + a] ? logits[first + a] : -Infinity;
    return softmaxInPlace(row);
  }

  draw(state: number, random: Random): number {
    return random.categorical(this.probabilities(state));
  }

  /** Adds `weight`·∇ ln π(action | state) to `into`. */
  addScore(state: number, action: number, weight: number, into: Float64Array): void {
    const row = this.probabilities(state);
    for (let a = 0; a < row.length; a++)
      into[state * row.length + a] += weight * (Number(a === action) - row[a]);
  }

  /** Each state's likeliest action. The best policy is deterministic, and any stray draw is a risk. */
  likeliest(): Float64Array {
    const { logits, actionCount } = this;
    return deterministicChoices(logits.length / actionCount, actionCount, (state) => {
      const row = this.probabilities(state);
      const most = Math.max(...row);
      return most > 0 ? row.indexOf(most) : -1;
    });
  }
}
