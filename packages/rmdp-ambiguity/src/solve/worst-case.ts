import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { MAX_REWARD, requireDistribution } from "@ballast-rl/core-mdp/internal";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { ModelRow } from "../nature/row.js";

export interface WorstCase {
  /** The lowest expected outcome. */
  readonly value: number;
  /** A distribution in the set that attains it. */
  readonly distribution: Float64Array;
}

/**
 * The worst case of a single distribution. The set sees a model with one pair, of state "0" and
 * action "0", which lists the successors "0", "1" and so on.
 *
 * @example
 * worstCase(l1Ball(0.2), [0, 10], [0.5, 0.5]).value; // 4
 */
export function worstCase(
  set: AmbiguitySet,
  outcomes: ArrayLike<number>,
  nominal: ArrayLike<number>,
): WorstCase {
  const count = nominal.length;
  if (outcomes.length !== count)
    throw new InputError(`There are ${outcomes.length} outcomes for ${count} probabilities.`);
  const reward = Float64Array.from(outcomes);
  const wild = reward.find((outcome) => !(Math.abs(outcome) <= MAX_REWARD));
  if (wild !== undefined)
    throw new InputError(`The outcome ${wild} is not a number within ±${MAX_REWARD}.`);
  const probability = Float64Array.from(nominal);
  requireDistribution(() => "The nominal distribution", probability);

  const successor = new Int32Array(count).map((_, state) => state);
  const mdp: Mdp = {
    stateCount: count,
    pairCount: 1,
    transitionCount: count,
    stateIds: Array.from(successor, String),
    actionIds: ["0"],
    pairStart: new Int32Array(count + 1).fill(1, 1),
    pairAction: Int32Array.of(0),
    rowStart: Int32Array.of(0, count),
    successor,
    probability,
    reward,
    labels: new Map(),
  };
  const adversary = set.prepare(mdp);
  const row = new ModelRow(mdp, { discount: 0, rewarded: true, agent: 1 }, 1, adversary.seesZeros);
  row.values = new Float64Array(count);
  adversary.beginSweep?.(row.values, 1);
  const value = adversary.worstCase(row.load(0, 0));
  const distribution = new Float64Array(count);
  for (let i = 0; i < row.length; i++) distribution[row.successorAt(i)] += row.distribution[i];
  return { value, distribution };
}
