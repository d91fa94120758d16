import { longestRow, type Mdp } from "../mdp/mdp.js";

/** Σ p·(v(s′) − baseline) over one row. Solvers spend most of their time here. */
export function expectedDifference(
  probability: Float64Array,
  successor: Int32Array,
  start: number,
  end: number,
  values: Float64Array,
  baseline: number,
): number {
  let even = 0;
  let odd = 0;
  let t = start;
  // Unrolled, since the engine checks each array's type once per turn of a loop.
  for (; t + 3 < end; t = (t + 4) | 0) {
    even +=
      probability[t] * (values[successor[t]] - baseline) +
      probability[t + 1] * (values[successor[t + 1]] - baseline);
    odd +=
      probability[t + 2] * (values[successor[t + 2]] - baseline) +
      probability[t + 3] * (values[successor[t + 3]] - baseline);
  }
  for (; t < end; t++) even += probability[t] * (values[successor[t]] - baseline);
  return even + odd;
}

/** A bound on the rounding error of an expectation over any row, relative to the size of its terms. */
export function expectationPrecision(mdp: Mdp): number {
  return ((longestRow(mdp) + 8) * Number.EPSILON) / 2;
}

/** Each pair's expected reward, and the range of all rewards and 0. */
export interface RewardSummary {
  readonly mean: Float64Array;
  readonly range: readonly [low: number, high: number];
}

/**
 * Each pair's expected reward, and the range of the rewards.
 *
 * @param rewarded - If false, all rewards count as 0.
 */
export function summariseRewards(mdp: Mdp, rewarded: boolean): RewardSummary {
  const mean = new Float64Array(mdp.pairCount);
  const range = new Float64Array(2);
  if (rewarded)
    for (let pair = 0; pair < mdp.pairCount; pair++) summariseRow(mdp, pair, mean, range);
  return { mean, range: [range[0], range[1]] };
}

/** Gives probability 1 to each state's pair with the highest `sense · score`. */
export function setGreedyPolicy(
  { stateCount, pairStart }: Mdp,
  scores: Float64Array,
  sense: number,
  policy: Float64Array,
): void {
  policy.fill(0);
  for (let state = 0; state < stateCount; state++) {
    const end = pairStart[state + 1];
    let best = pairStart[state];
    for (let pair = best + 1; pair < end; pair++)
      if (sense * scores[pair] > sense * scores[best]) best = pair;
    if (best < end) policy[best] = 1;
  }
}

function summariseRow(
  { rowStart, probability, reward }: Mdp,
  pair: number,
  mean: Float64Array,
  range: Float64Array,
): void {
  let low = range[0];
  let high = range[1];
  let total = 0;
  for (let t = rowStart[pair], end = rowStart[pair + 1]; t < end; t++) {
    const paid = reward[t];
    total += probability[t] * paid;
    if (paid < low) low = paid;
    if (paid > high) high = paid;
  }
  mean[pair] = total;
  range[0] = low;
  range[1] = high;
}
