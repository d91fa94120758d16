import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import {
  type ActionValues,
  expectationPrecision,
  MASS_EPSILON,
  summariseRewards,
} from "@ballast-rl/core-mdp/bellman";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { isSRectangular } from "../nature/curves.js";
import { PairOperator } from "../nature/pair-operator.js";
import { l1Ball } from "../sets/l1.js";
import { type Aggregate, renumbered, type TransferSource } from "./sources.js";

/** T_k, one source's robust operator (equation 3). */
export class SourceOperator extends PairOperator {
  readonly precision: number;
  /** The extremes of what its transitions pay. */
  readonly rewards: readonly number[];

  constructor(mdp: Mdp, source: TransferSource, index: number, discount: number) {
    const model = renumbered(source.model, mdp, index);
    super(model, source.ambiguity ?? l1Ball(0), discount);
    if (isSRectangular(this.adversary)) {
      throw new InputError(
        `The actions of source ${index + 1} share a radius, but transfer needs one for each. Use rect sa.`,
      );
    }
    this.precision = 2 * (expectationPrecision(model) + MASS_EPSILON);
    this.rewards = [...summariseRewards(model, true).range, ...(this.adversary.rewardRange ?? [])];
  }
}

/**
 * The averaged operator (equation 5) or the minimal-pessimism one (section 6). A mean or a maximum
 * of monotone γ-contractions is one too, which is all that the solvers' error bounds need.
 */
export function aggregated(sources: readonly SourceOperator[], aggregate: Aggregate): ActionValues {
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
    rewardRange: extentOf(sources.flatMap(({ rewards }) => rewards)),
    read(values) {
      for (const source of sources) source.read(values);
    },
    actionValue,
    emit(state, pair, _values, weight, sink) {
      actionValue(state, pair);
      if (aggregate === "max") leader.row.emit(sink, weight);
      else for (const source of sources) source.row.emit(sink, weight / sources.length);
    },
  };
}
