import { sum } from "../vectors.js";
import type { Mdp, Payouts } from "./mdp.js";

/** Remembers the rewards that merging repeated transitions would average away. */
export class PayoutLog {
  /** By transition of the present row, the probability of each reward. */
  readonly #pending = new Map<number, Map<number, number>>();
  readonly #start: number[] = [];
  readonly #share: number[] = [];
  readonly #reward: number[] = [];

  /** Call it before `transition`, as merged so far, takes in one more row. */
  merge(
    transition: number,
    probability: number,
    reward: number,
    addedProbability: number,
    addedReward: number,
  ): void {
    if (probability === 0 || addedProbability === 0) return;
    let byReward = this.#pending.get(transition);
    if (!byReward) {
      if (reward === addedReward) return;
      byReward = new Map([[reward, probability]]);
      this.#pending.set(transition, byReward);
    }
    byReward.set(addedReward, (byReward.get(addedReward) ?? 0) + addedProbability);
  }

  /** Packs away the transitions of a pair that is complete. */
  endRow(): void {
    if (this.#pending.size === 0) return;
    for (const [transition, byReward] of [...this.#pending].sort(([a], [b]) => a - b)) {
      while (this.#start.length <= transition) this.#start.push(this.#share.length);
      const total = sum([...byReward.values()]);
      for (const [reward, probability] of byReward) {
        this.#share.push(probability / total);
        this.#reward.push(reward);
      }
    }
    this.#pending.clear();
  }

  finish(transitionCount: number): Payouts | undefined {
    if (this.#share.length === 0) return undefined;
    const start = new Int32Array(transitionCount + 1).fill(this.#share.length);
    start.set(this.#start);
    return {
      start,
      share: Float64Array.from(this.#share),
      reward: Float64Array.from(this.#reward),
    };
  }
}

/** The model with one transition for each reward, so that a row may list a successor twice. */
export function expandPayouts(mdp: Mdp): Mdp {
  const { payouts } = mdp;
  if (!payouts) return mdp;
  const room = mdp.transitionCount + payouts.share.length;
  const rowStart = new Int32Array(mdp.pairCount + 1);
  const successor = new Int32Array(room);
  const probability = new Float64Array(room);
  const reward = new Float64Array(room);
  let count = 0;
  function add(t: number, share: number, paid: number): void {
    successor[count] = mdp.successor[t];
    probability[count] = mdp.probability[t] * share;
    reward[count++] = paid;
  }

  for (let pair = 0; pair < mdp.pairCount; pair++) {
    for (let t = mdp.rowStart[pair]; t < mdp.rowStart[pair + 1]; t++) {
      if (payouts.start[t] === payouts.start[t + 1]) add(t, 1, mdp.reward[t]);
      for (let i = payouts.start[t]; i < payouts.start[t + 1]; i++)
        add(t, payouts.share[i], payouts.reward[i]);
    }
    rowStart[pair + 1] = count;
  }
  return {
    ...mdp,
    transitionCount: count,
    rowStart,
    successor: successor.subarray(0, count),
    probability: probability.subarray(0, count),
    reward: reward.subarray(0, count),
    payouts: undefined,
  };
}
