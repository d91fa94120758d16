import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { MAX_REWARD, requireDistribution } from "@ballast-rl/core-mdp/internal";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { onePairModel, PairOperator } from "../nature/pair-operator.js";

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

  const operator = new PairOperator(onePairModel(probability, reward), set, 0);
  operator.read(new Float64Array(count));
  const value = operator.actionValue(0, 0);
  const { row } = operator;
  const distribution = new Float64Array(count);
  for (let i = 0; i < row.length; i++) distribution[row.successorAt(i)] += row.distribution[i];
  return { value, distribution };
}

/** Each pair's worst expected reward plus discounted value, where nature answers every pair on its own. */
export function worstPairValues(
  mdp: Mdp,
  set: AmbiguitySet,
  discount: number,
  values: Float64Array,
): Float64Array {
  const operator = new PairOperator(mdp, set, discount);
  operator.read(values);
  const worst = new Float64Array(mdp.pairCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++)
      worst[pair] = operator.actionValue(state, pair) + discount * values[state];
  }
  return worst;
}
