import type { Mdp } from "../mdp/mdp.js";
import type { Backup, BackupSetting, Sense, TransitionSink } from "./backup.js";
import {
  expectationPrecision,
  expectedDifference,
  setGreedyPolicy,
  summariseRewards,
} from "./expectation.js";

/** The ordinary Bellman operator: Tv(s) = best over a of Σ p(s′|s,a) · (r + γv(s′)). */
export class NominalBackup implements Backup {
  readonly policy: Float64Array;
  readonly responsive = false;
  readonly local = true;
  readonly precision: number;
  readonly rewardRange: readonly [low: number, high: number];

  readonly #mdp: Mdp;
  readonly #discount: number;
  readonly #agent: Sense;
  readonly #meanReward: Float64Array;
  #values: Float64Array = new Float64Array(0);

  constructor(mdp: Mdp, { discount, rewarded, agent }: BackupSetting) {
    this.#mdp = mdp;
    this.#discount = discount;
    this.#agent = agent;
    this.policy = new Float64Array(mdp.pairCount);
    this.precision = expectationPrecision(mdp);
    const { mean, range } = summariseRewards(mdp, rewarded);
    this.#meanReward = mean;
    this.rewardRange = range;
  }

  chooseMyopically(): void {
    setGreedyPolicy(this.#mdp, this.#meanReward, this.#agent, this.policy);
  }

  read(values: Float64Array): void {
    this.#values = values;
  }

  /** E[r + γ(v(s′) − baseline)] for one pair. */
  #expectation(pair: number, baseline: number): number {
    const { rowStart, successor, probability } = this.#mdp;
    const start = rowStart[pair];
    const end = rowStart[pair + 1];
    const ahead = expectedDifference(probability, successor, start, end, this.#values, baseline);
    return this.#meanReward[pair] + this.#discount * ahead;
  }

  improve(state: number): number {
    const { pairStart } = this.#mdp;
    const value = this.#values[state];
    let best = -Infinity;
    let bestPair = pairStart[state];
    for (let pair = bestPair, end = pairStart[state + 1]; pair < end; pair++) {
      const score = this.#agent * this.#expectation(pair, value);
      this.policy[pair] = 0;
      if (score > best) {
        best = score;
        bestPair = pair;
      }
    }
    this.policy[bestPair] = 1;
    return this.#agent * best - (1 - this.#discount) * value;
  }

  evaluate(state: number): number {
    const { pairStart } = this.#mdp;
    const value = this.#values[state];
    let mean = 0;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      if (this.policy[pair] > 0) mean += this.policy[pair] * this.#expectation(pair, value);
    }
    return mean - (1 - this.#discount) * value;
  }

  emit(state: number, sink: TransitionSink): void {
    const { pairStart, rowStart, successor, probability } = this.#mdp;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const weight = this.policy[pair];
      if (weight === 0) continue;
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
        sink.add(successor[t], weight * probability[t]);
      }
    }
  }
}
