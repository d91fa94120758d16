import { type Mdp, type StationaryTable, solveOptions } from "@ballast-rl/core-mdp";
import { initialDistribution, setGreedyPolicy, tableOf } from "@ballast-rl/core-mdp/bellman";
import {
  is,
  type OptionsOf,
  option,
  required,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { type Aggregate, aggregateOption } from "./sources.js";

/** What a learner ends with. None of it is a bound: `evaluateTransfer` gives one for the policy. */
export interface TransferEstimate {
  readonly policy: StationaryTable;
  /** Q, by pair. */
  readonly actionValues: Float64Array;
  readonly values: Float64Array;
  /** The mean of `values` under the initial distribution. */
  readonly return: number;
}

/** The options that tune algorithm 1. */
export const federatedTuning = {
  steps: option(
    is.positiveWhole,
    5000,
    "Number T of times that each source updates its whole Q table.",
  ),
  stepSize: option(is.positiveShare, 0.1, "Step size λ of the Q update."),
  syncEvery: option(
    is.positiveWhole,
    1,
    "Number E of steps between two aggregations of the Q tables. Above 1 it leaves a bias.",
  ),
};

/** The options of sources that learn apart, and share only their Q tables. */
export const federationOptions = {
  ...federatedTuning,
  aggregate: aggregateOption,
  discount: required(is.belowOne, "Discount factor γ, below 1."),
  initial: solveOptions.initial,
  onProgress: option(
    is.callback<(done: number) => unknown>(),
    undefined,
    "Called after each step, with the share of them that is done.",
  ),
};
export type FederationOptions = OptionsOf<typeof federationOptions>;

/** One source's part in algorithm 1. */
export interface SourceLearner {
  /** Starts a step from these values of the source's own table. */
  read(values: Float64Array): void;
  /** T̂_k Q at one pair. If it is sampled, each call is a new sample. */
  backup(state: number, pair: number): number;
}

/** Makes one number of `count` sources' updates of an entry, each of which it may draw many times. */
export type Merge = (draw: (source: number) => number, count: number) => number;

/** The mean or the maximum of one draw from each source. */
export const PLAIN_MERGES: Readonly<Record<Aggregate, Merge>> = {
  avg(draw, count) {
    let total = 0;
    for (let source = 0; source < count; source++) total += draw(source);
    return total / count;
  },
  max(draw, count) {
    let best = -Infinity;
    for (let source = 0; source < count; source++) best = Math.max(best, draw(source));
    return best;
  },
};

/**
 * Algorithm 1. The last step always merges.
 *
 * @param lowest - A source's update is clipped here.
 */
export function federate(
  mdp: Mdp,
  members: readonly SourceLearner[],
  merge: Merge,
  settings: SettingsOf<typeof federationOptions>,
  lowest = -Infinity,
): TransferEstimate {
  const { stateCount, pairStart, pairCount } = mdp;
  const { steps, stepSize, syncEvery, onProgress } = settings;
  const initial = initialDistribution(mdp, settings.initial);
  const tables = members.map(() => new Float64Array(pairCount));
  const ownValues = members.map(() => new Float64Array(stateCount));

  let state = 0;
  let pair = 0;
  function updated(source: number): number {
    const entry = tables[source][pair];
    return Math.max(lowest, entry + stepSize * (members[source].backup(state, pair) - entry));
  }

  for (let step = 1; step <= steps; step++) {
    for (let k = 0; k < members.length; k++) members[k].read(greedy(mdp, tables[k], ownValues[k]));
    const merging = step % syncEvery === 0 || step === steps;
    for (state = 0; state < stateCount; state++) {
      for (pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
        const merged = merging ? merge(updated, members.length) : undefined;
        for (let k = 0; k < members.length; k++) tables[k][pair] = merged ?? updated(k);
      }
    }
    onProgress?.(step / steps);
  }

  const [actionValues] = tables;
  const values = greedy(mdp, actionValues, ownValues[0]);
  const chosen = new Float64Array(pairCount);
  setGreedyPolicy(mdp, actionValues, 1, chosen);
  return { policy: tableOf(mdp, chosen), actionValues, values, return: dot(initial, values) };
}

/** Writes each state's best entry into `values`. A state without actions keeps its 0. */
function greedy({ pairStart }: Mdp, table: Float64Array, values: Float64Array): Float64Array {
  for (let state = 0; state < values.length; state++)
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
      if (pair === pairStart[state] || table[pair] > values[state]) values[state] = table[pair];
  return values;
}
