import type { Mdp } from "@ballast-rl/core-mdp";
import {
  type BackupSetting,
  longestRow,
  type Sense,
  type TransitionSink,
} from "@ballast-rl/core-mdp/bellman";
import type { Row } from "../ambiguity-set.js";

/** `array`, or a longer one with the same beginning if it has no room for `length` entries. */
export function withRoom<Entries extends Float64Array | Int32Array>(
  array: Entries,
  length: number,
): Entries {
  if (length <= array.length) return array;
  const grown =
    array instanceof Int32Array ? new Int32Array(2 * length) : new Float64Array(2 * length);
  grown.set(array);
  return grown as Entries;
}

/** The row that solvers fill, one pair after another. */
export class ModelRow implements Row {
  state = 0;
  pair = 0;
  length = 0;
  transition: Int32Array;
  nominal: Float64Array;
  outcome: Float64Array;
  distribution: Float64Array;
  values: Float64Array = new Float64Array(0);

  readonly #mdp: Mdp;
  readonly #seesZeros: boolean;
  readonly #rewardWeight: number;
  readonly #valueWeight: number;
  #appendedSuccessor = new Int32Array(0);
  #appendedReward = new Float64Array(0);

  /** @param orientation - +1 if nature wants less, −1 if more. */
  constructor(
    mdp: Mdp,
    { discount, rewarded }: BackupSetting,
    orientation: Sense,
    seesZeros: boolean,
  ) {
    const capacity = longestRow(mdp) + 1;
    this.transition = new Int32Array(capacity);
    this.nominal = new Float64Array(capacity);
    this.outcome = new Float64Array(capacity);
    this.distribution = new Float64Array(capacity);
    this.#mdp = mdp;
    this.#seesZeros = seesZeros;
    this.#rewardWeight = rewarded ? orientation : 0;
    this.#valueWeight = orientation * discount;
  }

  load(state: number, pair: number): this {
    const { rowStart, successor, probability, reward } = this.#mdp;
    const { transition, nominal, outcome, values } = this;
    const rewardWeight = this.#rewardWeight;
    const valueWeight = this.#valueWeight;
    const seesZeros = this.#seesZeros;
    const baseline = values[state];
    let length = 0;
    for (let t = rowStart[pair], end = rowStart[pair + 1]; t < end; t++) {
      const p = probability[t];
      if (p === 0 && !seesZeros) continue;
      transition[length] = t;
      nominal[length] = p;
      outcome[length++] =
        rewardWeight * reward[t] + valueWeight * (values[successor[t]] - baseline);
    }
    this.state = state;
    this.pair = pair;
    this.length = length;
    return this;
  }

  successorAt(entry: number): number {
    const transition = this.transition[entry];
    return transition < 0 ? this.#appendedSuccessor[entry] : this.#mdp.successor[transition];
  }

  rewardAt(entry: number): number {
    const transition = this.transition[entry];
    return transition < 0 ? this.#appendedReward[entry] : this.#mdp.reward[transition];
  }

  outcomeOf(successor: number, reward: number): number {
    return this.outcomeAt(this.values[successor], reward);
  }

  /** The outcome of moving to a state of this value. */
  outcomeAt(value: number, reward: number): number {
    return this.#rewardWeight * reward + this.#valueWeight * (value - this.values[this.state]);
  }

  append(successor: number, reward: number): number {
    const entry = this.length++;
    if (entry >= this.#appendedSuccessor.length || entry >= this.outcome.length) this.#grow();
    this.#appendedSuccessor[entry] = successor;
    this.#appendedReward[entry] = reward;
    this.transition[entry] = -1;
    this.nominal[entry] = this.distribution[entry] = 0;
    this.outcome[entry] = this.outcomeOf(successor, reward);
    return entry;
  }

  /** Reports nature's choice, for an action taken with probability `weight`. */
  emit(sink: TransitionSink, weight: number): void {
    for (let i = 0; i < this.length; i++)
      sink.add(this.successorAt(i), weight * this.distribution[i]);
  }

  #grow(): void {
    this.#appendedSuccessor = withRoom(this.#appendedSuccessor, this.length);
    this.#appendedReward = withRoom(this.#appendedReward, this.length);
    this.transition = withRoom(this.transition, this.length);
    this.nominal = withRoom(this.nominal, this.length);
    this.outcome = withRoom(this.outcome, this.length);
    this.distribution = withRoom(this.distribution, this.length);
  }
}
