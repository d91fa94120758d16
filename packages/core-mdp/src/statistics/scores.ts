/** After Agarwal et al., "Deep Reinforcement Learning at the Edge of the Statistical Precipice". */

import { InputError } from "../errors.js";
import { sum } from "../vectors.js";

/**
 * The mean of the middle half: a quarter of the scores, rounded down, is left out at each end.
 *
 * @example
 * interquartileMean([1, 2, 4, 100]); // 3
 */
export function interquartileMean(scores: ArrayLike<number>): number {
  const sorted = sortedScores(scores);
  const cut = Math.floor(sorted.length / 4);
  return sum(sorted, cut, sorted.length - cut) / (sorted.length - 2 * cut);
}

/** The score below which a share of them lies, interpolating between neighbours. */
export function quantile(scores: ArrayLike<number>, share: number): number {
  if (!(share >= 0 && share <= 1))
    throw new InputError(`A quantile's share is from 0 to 1, not ${share}.`);
  const sorted = sortedScores(scores);
  const rank = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below === above || below === -Infinity ? below : below + (rank % 1) * (above - below);
}

export function sortedScores(scores: ArrayLike<number>): Float64Array {
  const sorted = Float64Array.from(scores).sort();
  if (sorted.length === 0) throw new InputError("A statistic needs at least one score.");
  if (Number.isNaN(sorted.at(-1))) throw new InputError("A score is not a number.");
  return sorted;
}

/** Each task's scores, one for each run. */
export type ScoresByTask = readonly (readonly number[])[];

/**
 * The probability that a run of one method scores above a run of another on a task drawn at random.
 * A tie counts for half, which makes it the mean over tasks of Mann and Whitney's U ÷ (nm).
 *
 * @example
 * probabilityOfImprovement([[2, 3]], [[1, 2]]); // 0.875
 */
export function probabilityOfImprovement(scores: ScoresByTask, rival: ScoresByTask): number {
  if (scores.length !== rival.length) {
    throw new InputError(
      `Both methods need the same tasks, and one has ${scores.length} and the other ${rival.length}.`,
    );
  }
  return meanOverTasks(scores, (own, task) => {
    const others = sortedScores(rival[task]);
    let [below, upTo, wins] = [0, 0, 0];
    for (const score of own) {
      while (others[below] < score) below++;
      while (others[upTo] <= score) upTo++;
      wins += (below + upTo) / 2;
    }
    return wins / (own.length * others.length);
  });
}

/**
 * For each threshold, the share of runs that score above it. Every task weighs the same.
 *
 * @example
 * performanceProfile([[0.2, 0.9], [0.6, 0.7]], [0, 0.5, 0.8]); // [1, 0.75, 0.25]
 */
export function performanceProfile(scores: ScoresByTask, thresholds: readonly number[]): number[] {
  if (thresholds.some(Number.isNaN)) throw new InputError("A threshold is not a number.");
  return thresholds.map((threshold) =>
    meanOverTasks(scores, (own) => own.filter((score) => score > threshold).length / own.length),
  );
}

function meanOverTasks(
  scores: ScoresByTask,
  statistic: (sorted: Float64Array, task: number) => number,
): number {
  if (scores.length === 0) throw new InputError("A statistic needs at least one task.");
  return sum(scores.map((runs, task) => statistic(sortedScores(runs), task))) / scores.length;
}
