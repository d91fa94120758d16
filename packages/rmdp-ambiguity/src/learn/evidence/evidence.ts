import { InputError, idLookup, type Log, type Mdp } from "@ballast-rl/core-mdp";
import { initialDistribution, sum } from "@ballast-rl/core-mdp/internal";
import type { Settings } from "../options.js";
import { givenLayout, inferredLayout, type Layout } from "./layout.js";
import { knownRewards, loggedRewards, type RewardRange, type RewardSource } from "./rewards.js";
import { tallyOf } from "./tally.js";

/** All that a log and the user's knowledge say, ready for any method. */
export interface Evidence {
  /** Every possible transition, with the log's frequencies and a floor on its reward. An untried pair is uniform. */
  readonly mdp: Mdp;
  /** The best guess at each transition's reward. */
  readonly estimatedReward: Float64Array;
  readonly rewardRange: RewardRange;
  readonly rewardSource: RewardSource;
  readonly namedStates: number;
  readonly locate: Layout["locate"];
  /** By transition, and by pair. */
  readonly counts: Float64Array;
  readonly tries: Float64Array;
  /** How many successors each transition stands for, if some stand for several. */
  readonly lumped: Float64Array | undefined;
  /** The states and pairs that have more than one successor, among which the chance of failure is shared. */
  readonly uncertain: { readonly states: number; readonly pairs: number };
  /** The chance of failure that is left for the transitions. */
  readonly failure: number;
  readonly discount: number;
  readonly horizon: number | undefined;
  /** What a reward of 1 at every step adds up to. */
  readonly duration: number;
  readonly initial: Float64Array;
  /** What the states without pairs are worth. Transitions into them have that in their reward. */
  readonly endValues: Float64Array;
  /** No policy is worth less than this in any state. */
  readonly worstValue: number;
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
}

export function evidenceOf(log: Log, settings: Settings, structure: Mdp | undefined): Evidence {
  const { discount, horizon, confidence, rewardRange, support } = settings;
  const { rewardSource: source = structure ? "structure" : "log" } = settings;
  if (source === "structure" && !structure)
    throw new InputError("Rewards from a structure need one.");
  if (structure && support === "observed")
    throw new InputError(
      "A structure says what can happen, so the support cannot be the observed one.",
    );

  const tallies = tallyOf(log);
  const layout = structure
    ? givenLayout(log, tallies, structure)
    : inferredLayout(log, tallies, support === "observed");
  const rewards =
    source === "structure"
      ? knownRewards(layout, tallies)
      : loggedRewards(log, layout, tallies, {
          range: rewardRange,
          noisy: source === "noisy",
          failure: (1 - confidence) / 2,
        });

  const { stateCount, pairStart, rowStart, successor, transitionCount } = layout.mdp;
  const counts = new Float64Array(transitionCount);
  for (const [i, { count }] of tallies.entries()) counts[layout.transitionOf[i]] += count;
  const tries = Float64Array.from(layout.mdp.pairAction, (_, pair) =>
    sum(counts, rowStart[pair], rowStart[pair + 1]),
  );
  const probability = normalisedRows(layout.mdp, counts);

  const duration =
    discount < 1 ? (1 - discount ** (horizon ?? Infinity)) / (1 - discount) : (horizon ?? Infinity);
  const worstValue = Math.min(layout.resting.size > 0 ? 0 : Infinity, rewards.range[0] * duration);
  const endValues = new Float64Array(stateCount);
  for (const state of layout.unexplored) endValues[state] = worstValue;
  const withEnds = (reward: Float64Array): Float64Array =>
    reward.map((paid, t) => paid + discount * endValues[successor[t]]);

  const isUncertain = (first: number, end: number): boolean =>
    rowStart[end] - rowStart[first] > end - first;
  const untried = tries.filter((count) => count === 0).length;
  return {
    mdp: { ...layout.mdp, probability, reward: withEnds(rewards.floor), payouts: undefined },
    estimatedReward: withEnds(rewards.estimate),
    rewardRange: rewards.range,
    rewardSource: rewards.source,
    namedStates: layout.namedStates,
    locate: layout.locate,
    counts,
    tries,
    lumped: layout.lumped,
    uncertain: {
      states:
        endValues.filter((_, state) => isUncertain(pairStart[state], pairStart[state + 1]))
          .length || 1,
      pairs: tries.filter((_, pair) => isUncertain(pair, pair + 1)).length || 1,
    },
    failure: 1 - confidence - rewards.failure,
    discount,
    horizon,
    duration,
    initial: startOf(layout.mdp, layout.namedStates, settings.initial),
    endValues,
    worstValue,
    assumptions: [
      "The state tells all that matters for what comes next, and the system is still as it was when logged.",
      ...layout.assumptions,
      ...rewards.assumptions,
    ],
    notes: [
      ...layout.notes,
      ...rewards.notes,
      ...(source === "structure" && rewardRange
        ? ["The structure's rewards are known, so the range of rewards was not used."]
        : []),
      ...(untried > 0
        ? [`${untried} of the structure's ${tries.length} state-action pairs were never tried.`]
        : []),
    ],
  };
}

/** Weights by transition, as probabilities. A row without weight is uniform. */
export function normalisedRows({ pairCount, rowStart }: Mdp, weights: Float64Array): Float64Array {
  const probability = new Float64Array(weights.length);
  for (let pair = 0; pair < pairCount; pair++) {
    const [start, end] = [rowStart[pair], rowStart[pair + 1]];
    const total = sum(weights, start, end);
    for (let t = start; t < end; t++)
      probability[t] = total > 0 ? weights[t] / total : 1 / (end - start);
  }
  return probability;
}

function startOf(mdp: Mdp, namedStates: number, given: Settings["initial"]): Float64Array {
  const initial = new Float64Array(mdp.stateCount);
  if (given === undefined) return mdp.initial ?? initial.fill(1 / namedStates, 0, namedStates);
  const { state } = idLookup(mdp);
  for (const [id, share] of Object.entries(typeof given === "object" ? given : { [given]: 1 }))
    initial[state(id)] = share;
  return initialDistribution(mdp, initial);
}

/** r + γv(s′) for each of a pair's transitions. */
export function outcomesOf(
  { mdp, discount }: Evidence,
  pair: number,
  values: Float64Array,
): Float64Array {
  const start = mdp.rowStart[pair];
  return mdp.reward
    .slice(start, mdp.rowStart[pair + 1])
    .map((paid, i) => paid + discount * values[mdp.successor[start + i]]);
}

/** Something that each transition has, for one pair. */
export function rowOf({ rowStart }: Mdp, byTransition: Float64Array, pair: number): Float64Array {
  return byTransition.subarray(rowStart[pair], rowStart[pair + 1]);
}
