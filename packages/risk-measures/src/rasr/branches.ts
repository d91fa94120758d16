import type { Mdp } from "@ballast-rl/core-mdp";
import {
  expandPayouts,
  expectationPrecision,
  expectedDifference,
  summariseRewards,
  type TransitionSink,
} from "@ballast-rl/core-mdp/bellman";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { membersOf, modelWeights } from "../members.js";

/** What is at risk when an action is taken: the branches of pair `k` are `start[k]` up to `start[k + 1]`. */
export interface Branches {
  readonly start: Int32Array;
  /** Whether they lead only to the successors that the model lists. */
  readonly local: boolean;
  readonly rewardRange: readonly [low: number, high: number];
  /** A bound on the rounding error of one outcome, relative to the size of its terms. */
  readonly precision: number;
  probability(branch: number): number;
  /** r + γ(v(s′) − baseline), or its mean within the branch. */
  outcome(branch: number, discount: number, values: Float64Array, baseline: number): number;
  emit(branch: number, weight: number, sink: TransitionSink): void;
}

/** A branch for each transition and reward. */
export function transitionBranches(model: Mdp): Branches {
  const mdp = expandPayouts(model);
  const { rowStart, successor, probability, reward } = mdp;
  return {
    start: rowStart,
    local: true,
    rewardRange: summariseRewards(mdp, true).range,
    precision: 2 * Number.EPSILON,
    probability: (t) => probability[t],
    outcome: (t, discount, values, baseline) =>
      reward[t] + discount * (values[successor[t]] - baseline),
    emit: (t, weight, sink) => sink.add(successor[t], weight),
  };
}

/** A branch for each model, within which transitions count by their mean. */
export function modelBranches(
  mdp: Mdp,
  models: readonly Mdp[],
  given?: ArrayLike<number>,
): Branches {
  const members = membersOf(mdp, models);
  const weights = modelWeights(models, given);
  const count = models.length;
  const ranges = models.map((model) => summariseRewards(model, true).range);
  return {
    start: new Int32Array(mdp.pairCount + 1).map((_, pair) => pair * count),
    local: false,
    rewardRange: extentOf(ranges.flat()),
    precision: models.reduce((most, model) => Math.max(most, expectationPrecision(model)), 0),
    probability: (branch) => weights[branch % count],
    outcome(branch, discount, values, baseline) {
      const { model, successor, ownPair, meanReward } = members[branch % count];
      const own = ownPair[Math.floor(branch / count)];
      const { probability, rowStart } = model;
      const start = rowStart[own];
      const end = rowStart[own + 1];
      const ahead = expectedDifference(probability, successor, start, end, values, baseline);
      return meanReward[own] + discount * ahead;
    },
    emit(branch, weight, sink) {
      const { model, successor, ownPair } = members[branch % count];
      const own = ownPair[Math.floor(branch / count)];
      for (let t = model.rowStart[own]; t < model.rowStart[own + 1]; t++)
        sink.add(successor[t], weight * model.probability[t]);
    },
  };
}
