import type { Mdp } from "@ballast-rl/core-mdp";
import { longestRow, type Sense } from "@ballast-rl/core-mdp/bellman";
import { KahanSum } from "./kahan-sum.js";

/**
 * A model as the entropic solvers see it: more is better, every transition can happen, and states
 * at which an episode terminates have no pairs. One more state comes last, and draws the first state at no
 * reward, so its value is the risk of the whole return.
 */
export interface ErmModel
  extends Pick<
    Mdp,
    "stateCount" | "pairCount" | "pairStart" | "rowStart" | "successor" | "probability" | "reward"
  > {
  /** The model's pair behind each of these; under a policy, the likeliest. */
  readonly source: Int32Array;
  /** A bound on one row's rounding error, relative to the size of its terms. */
  readonly precision: number;
}

export interface ErmModelSetting {
  /** With one transition for each reward. */
  readonly mdp: Mdp;
  /** By state, whether an episode terminates there. */
  readonly ends: readonly boolean[];
  readonly initial: Float64Array;
  readonly sense: Sense;
}

/** @param policy - The probability of each pair. A state's pairs then become one, as the draw of an action is a risk too. */
export function ermModelOf(
  { mdp, ends, initial, sense }: ErmModelSetting,
  policy?: Float64Array,
): ErmModel {
  const pairStart = new Int32Array(mdp.stateCount + 2);
  const rowStart = new Int32Array(mdp.pairCount + 2);
  const source = new Int32Array(mdp.pairCount + 1);
  const successor = new Int32Array(mdp.transitionCount + mdp.stateCount);
  const probability = new Float64Array(successor.length);
  const reward = new Float64Array(successor.length);
  let pairCount = 0;
  let count = 0;

  function add(next: number, mass: number, paid: number): void {
    if (mass === 0) return;
    successor[count] = next;
    probability[count] = mass;
    reward[count++] = sense * paid;
  }
  function endRow(pair: number): void {
    source[pairCount++] = pair;
    rowStart[pairCount] = count;
  }

  for (let state = 0; state < mdp.stateCount; state++) {
    let likeliest = mdp.pairStart[state];
    for (let pair = likeliest; !ends[state] && pair < mdp.pairStart[state + 1]; pair++) {
      const share = policy ? policy[pair] : 1;
      for (let t = mdp.rowStart[pair]; share > 0 && t < mdp.rowStart[pair + 1]; t++)
        add(mdp.successor[t], share * mdp.probability[t], mdp.reward[t]);
      if (!policy) endRow(pair);
      else if (share > policy[likeliest]) likeliest = pair;
    }
    if (policy && !ends[state]) endRow(likeliest);
    pairStart[state + 1] = pairCount;
  }
  // Over many states, the plain sum that normalised it was off by many roundings.
  const mass = new KahanSum();
  for (const share of initial) mass.add(share);
  for (let state = 0; state < mdp.stateCount; state++) add(state, initial[state] / mass.value, 0);
  endRow(-1);
  pairStart[mdp.stateCount + 1] = pairCount;

  return {
    stateCount: mdp.stateCount + 1,
    pairCount,
    pairStart,
    rowStart,
    source,
    successor: successor.subarray(0, count),
    probability: probability.subarray(0, count),
    reward: reward.subarray(0, count),
    // The draw of the first state can be long, but its sums are compensated.
    precision: (longestRow({ pairCount: pairCount - 1, rowStart }) + 8) * Number.EPSILON,
  };
}

/** The pairs that one choice for each state leaves. */
export function restricted(ermModel: ErmModel, choice: Int32Array): ErmModel {
  const chosen = choice.filter((pair) => pair >= 0);
  const pairStart = new Int32Array(ermModel.stateCount + 1);
  const rowStart = new Int32Array(chosen.length + 1);
  const kept: number[] = [];
  for (const [state, pair] of choice.entries()) {
    pairStart[state + 1] = pairStart[state] + Number(pair >= 0);
    if (pair < 0) continue;
    for (let t = ermModel.rowStart[pair]; t < ermModel.rowStart[pair + 1]; t++) kept.push(t);
    rowStart[pairStart[state + 1]] = kept.length;
  }
  return {
    ...ermModel,
    pairCount: chosen.length,
    pairStart,
    rowStart,
    source: chosen.map((pair) => ermModel.source[pair]),
    successor: Int32Array.from(kept, (t) => ermModel.successor[t]),
    probability: Float64Array.from(kept, (t) => ermModel.probability[t]),
    reward: Float64Array.from(kept, (t) => ermModel.reward[t]),
  };
}
