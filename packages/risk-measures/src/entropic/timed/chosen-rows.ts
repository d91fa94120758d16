import type { ErmModel } from "../erm-model.js";

/** A copy of one row for each state. In the model, those that a policy uses are too far apart for the cache. */
export class ChosenRows {
  readonly successor: Int32Array;
  readonly probability: Float64Array;
  readonly reward: Float64Array;
  /** By state, where its row starts. There is room for its longest. */
  readonly start: Int32Array;
  /** By state, the pair that is copied, or −1. */
  readonly pair: Int32Array;
  readonly #ermModel: ErmModel;

  constructor(ermModel: ErmModel) {
    const { stateCount, pairStart, rowStart } = ermModel;
    this.#ermModel = ermModel;
    this.start = new Int32Array(stateCount);
    this.pair = new Int32Array(stateCount).fill(-1);
    let room = 0;
    for (let state = 0; state < stateCount; state++) {
      this.start[state] = room;
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
        room = Math.max(room, this.start[state] + rowStart[pair + 1] - rowStart[pair]);
    }
    this.successor = new Int32Array(room);
    this.probability = new Float64Array(room);
    this.reward = new Float64Array(room);
  }

  copy(state: number, pair: number): void {
    const { rowStart, successor, probability, reward } = this.#ermModel;
    this.pair[state] = pair;
    for (let t = rowStart[pair], slot = this.start[state]; t < rowStart[pair + 1]; t++, slot++) {
      this.successor[slot] = successor[t];
      this.probability[slot] = probability[t];
      this.reward[slot] = reward[t];
    }
  }
}
