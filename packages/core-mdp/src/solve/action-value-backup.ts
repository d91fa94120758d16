import type { Mdp } from "../mdp/mdp.js";
import type { Backup, BackupSetting, TransitionSink } from "./backup.js";
import { setGreedyPolicy, summariseRewards } from "./expectation.js";

/** The action values Q(s, a), by some rule that shifts by γc when all values shift by c. */
export interface ActionValues {
  /** A bound on the rounding error of `actionValue`, relative to the size of its terms. */
  readonly precision: number;
  /** The lowest and highest reward. @defaultValue the model's */
  readonly rewardRange?: readonly [low: number, high: number];
  /** Whether `actionValue` reads only the values of listed successors. @defaultValue false */
  readonly local?: boolean | undefined;
  /** Called before each sweep. */
  read?(values: Float64Array): void;
  /** The value of r + γ(v(s′) − v(state)). */
  actionValue(state: number, pair: number, values: Float64Array): number;
  /** Reports the derivative of `actionValue` in each successor's value, over γ and times `weight`. */
  emit(
    state: number,
    pair: number,
    values: Float64Array,
    weight: number,
    sink: TransitionSink,
  ): void;
}

/** The Bellman operator that takes the best of a state's pairs, or their mean under a policy. */
export class ActionValueBackup implements Backup {
  readonly policy: Float64Array;
  readonly responsive = true;
  readonly local: boolean | undefined;
  readonly precision: number;
  readonly rewardRange: readonly [low: number, high: number];

  readonly #mdp: Mdp;
  readonly #setting: BackupSetting;
  readonly #pairs: ActionValues;
  #values: Float64Array = new Float64Array(0);

  constructor(mdp: Mdp, setting: BackupSetting, pairs: ActionValues) {
    this.#mdp = mdp;
    this.#setting = setting;
    this.#pairs = pairs;
    this.policy = new Float64Array(mdp.pairCount);
    this.local = pairs.local;
    this.precision = pairs.precision;
    this.rewardRange = pairs.rewardRange ?? summariseRewards(mdp, true).range;
  }

  chooseMyopically(): void {
    const { mean } = summariseRewards(this.#mdp, true);
    setGreedyPolicy(this.#mdp, mean, this.#setting.agent, this.policy);
  }

  read(values: Float64Array): void {
    this.#values = values;
    this.#pairs.read?.(values);
  }

  improve(state: number): number {
    const { pairStart } = this.#mdp;
    const { agent, discount } = this.#setting;
    let best = -Infinity;
    let bestPair = pairStart[state];
    for (let pair = bestPair; pair < pairStart[state + 1]; pair++) {
      const score = agent * this.#pairs.actionValue(state, pair, this.#values);
      this.policy[pair] = 0;
      if (score > best) {
        best = score;
        bestPair = pair;
      }
    }
    this.policy[bestPair] = 1;
    return agent * best - (1 - discount) * this.#values[state];
  }

  evaluate(state: number): number {
    const { pairStart } = this.#mdp;
    let mean = 0;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
      if (this.policy[pair] > 0)
        mean += this.policy[pair] * this.#pairs.actionValue(state, pair, this.#values);
    return mean - (1 - this.#setting.discount) * this.#values[state];
  }

  emit(state: number, sink: TransitionSink): void {
    const { pairStart } = this.#mdp;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
      if (this.policy[pair] > 0)
        this.#pairs.emit(state, pair, this.#values, this.policy[pair], sink);
  }
}
