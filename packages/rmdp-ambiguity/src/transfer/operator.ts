import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import {
  type ActionValues,
  expectationPrecision,
  MASS_EPSILON,
  summariseRewards,
  type TransitionSink,
} from "@ballast-rl/core-mdp/bellman";
import type { Adversary } from "../ambiguity-set.js";
import { sharesBudget } from "../nature/curves.js";
import { ModelRow } from "../nature/row.js";
import { l1Ball } from "../sets/l1.js";
import { type Aggregate, renumbered, type TransferSource } from "./sources.js";

/** T_k, one source's robust operator (equation 3). */
export class SourceOperator {
  readonly precision: number;
  /** The extremes of what its transitions pay. */
  readonly rewards: readonly number[];

  readonly #adversary: Adversary;
  readonly #row: ModelRow;

  constructor(mdp: Mdp, source: TransferSource, index: number, discount: number) {
    const model = renumbered(source.model, mdp, index);
    this.#adversary = (source.ambiguity ?? l1Ball(0)).prepare(model);
    if (sharesBudget(this.#adversary)) {
      throw new InputError(
        `The actions of source ${index + 1} share a radius, but transfer needs one for each. Use rect sa.`,
      );
    }
    const { seesZeros, rewardRange = [] } = this.#adversary;
    this.#row = new ModelRow(model, { discount, rewarded: true, agent: 1 }, 1, seesZeros);
    this.precision = 2 * (expectationPrecision(model) + MASS_EPSILON);
    this.rewards = [...summariseRewards(model, true).range, ...rewardRange];
  }

  read(values: Float64Array): void {
    this.#row.values = values;
    this.#adversary.beginSweep?.(values, 1);
  }

  /** The worst expectation of r + γ(v(s′) − v(state)). */
  actionValue(state: number, pair: number): number {
    return this.#adversary.worstCase(this.#row.load(state, pair));
  }

  /** Reports the distribution behind the latest `actionValue`. */
  emit(sink: TransitionSink, weight: number): void {
    this.#row.emit(sink, weight);
  }
}

/**
 * The averaged operator (equation 5) or the minimal-pessimism one (section 6). A mean or a maximum
 * of monotone γ-contractions is one too, which is all that the solvers' error bounds need.
 */
export function aggregated(sources: readonly SourceOperator[], aggregate: Aggregate): ActionValues {
  const rewards = sources.flatMap((source) => source.rewards);
  let leader = sources[0];

  function actionValue(state: number, pair: number): number {
    let total = 0;
    let best = -Infinity;
    for (const source of sources) {
      const own = source.actionValue(state, pair);
      total += own;
      if (own <= best) continue;
      best = own;
      leader = source;
    }
    return aggregate === "max" ? best : total / sources.length;
  }

  return {
    precision:
      sources.reduce((most, { precision }) => Math.max(most, precision), 0) +
      sources.length * Number.EPSILON,
    rewardRange: [
      rewards.reduce((a, b) => Math.min(a, b)),
      rewards.reduce((a, b) => Math.max(a, b)),
    ],
    read(values) {
      for (const source of sources) source.read(values);
    },
    actionValue,
    emit(state, pair, _values, weight, sink) {
      actionValue(state, pair);
      if (aggregate === "max") leader.emit(sink, weight);
      else for (const source of sources) source.emit(sink, weight / sources.length);
    },
  };
}
