import type { Mdp } from "@ballast-rl/core-mdp";
import type { Row } from "../ambiguity-set.js";
import { IndexHeap } from "./heap.js";
import type { ModelRow } from "./row.js";

/**
 * The states that a row does not list, for sets whose support is all states. They pay one reward,
 * so nature prefers them in the same order in every row, and a sweep ranks them once.
 */
export class Unlisted {
  /** The values as the sweep began, oriented so that nature wants less. */
  readonly keys: Float64Array;

  readonly #mdp: Mdp;
  readonly #fixedReward: number | undefined;
  readonly #heap = new IndexHeap();
  readonly #ranking: number[] = [];
  /** A state is in the present row if its stamp is the latest. */
  readonly #stamps: Float64Array;
  #stamp = 0;
  #orientation = 1;
  #highestCost: number | undefined;
  #minimises = false;
  #reward = 0;

  /** @param reward - What an unlisted transition pays; by default its pair's lowest, or for an agent that minimises the model's highest. */
  constructor(mdp: Mdp, reward: number | undefined) {
    this.#mdp = mdp;
    this.#fixedReward = reward;
    this.keys = new Float64Array(mdp.stateCount);
    this.#stamps = new Float64Array(mdp.stateCount);
  }

  get rewardRange(): [low: number, high: number] | undefined {
    return this.#fixedReward === undefined ? undefined : [this.#fixedReward, this.#fixedReward];
  }

  beginSweep(values: Float64Array, orientation: number, agent = 1): void {
    this.#minimises = agent < 0;
    if (this.#minimises) this.#highestCost ??= this.#mdp.reward.reduce((a, b) => Math.max(a, b));
    this.#orientation = orientation;
    for (let state = 0; state < values.length; state++)
      this.keys[state] = orientation * values[state];
    this.#heap.fill(this.keys, values.length, 1);
    this.#ranking.length = 0;
  }

  /** Notes which states a row lists. The other methods then speak of this row. */
  beginRow({ pair }: Row): void {
    const { rowStart, successor, reward } = this.#mdp;
    let lowest = Infinity;
    this.#stamp++;
    for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
      this.#stamps[successor[t]] = this.#stamp;
      lowest = Math.min(lowest, reward[t]);
    }
    this.#reward = this.#fixedReward ?? (this.#minimises ? (this.#highestCost as number) : lowest);
  }

  includes(state: number): boolean {
    return this.#stamps[state] !== this.#stamp;
  }

  /** The outcome of an unlisted state with this key. */
  outcomeAt(row: Row, key: number): number {
    return (row as ModelRow).outcomeAt(this.#orientation * key, this.#reward);
  }

  append(row: Row, state: number): number {
    const entry = row.append(state, this.#reward);
    row.outcome[entry] = this.outcomeAt(row, this.keys[state]);
    return entry;
  }

  /** Appends the `count` unlisted states that nature likes best, or as many as there are. */
  appendWorst(row: Row, count: number): void {
    this.beginRow(row);
    for (let rank = 0, added = 0; added < count && rank < this.keys.length; rank++) {
      if (rank === this.#ranking.length) this.#ranking.push(this.#heap.pop());
      if (!this.includes(this.#ranking[rank])) continue;
      this.append(row, this.#ranking[rank]);
      added++;
    }
  }
}
