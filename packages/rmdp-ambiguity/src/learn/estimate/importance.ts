import { extentOf, sum } from "@ballast-rl/core-mdp/statistics";
import { durationOf, type LogProblem } from "../problem/problem.js";
import { SamplingError } from "./error.js";
import { returnsOf } from "./returns.js";
import { forEachRow, type LogSample } from "./sample.js";
import type { StagedPolicy } from "./values.js";

/** A policy's return and current practice's, with the errors of the first and of their difference. */
export interface Comparison {
  readonly target: number;
  readonly practice: number;
  readonly targetError: SamplingError;
  readonly gainError: SamplingError;
}

/** Weighted importance sampling over whole episodes, which needs no Markov state. */
export function compareByWeights(
  problem: LogProblem,
  episodes: Int32Array,
  policy: StagedPolicy | "logged",
  borrowed: ReadonlySet<number>,
): Comparison {
  const { rewards, returnRange, discount } = problem;
  const returns = returnsOf(problem, episodes, policy, borrowed);
  const { length } = returns;
  const total = sum(returns.map(({ weight }) => weight));
  const practice = sum(returns.map(({ earned }) => earned)) / length;
  const target =
    total > 0 ? sum(returns.map(({ weight, earned }) => weight * earned)) / total : practice;
  const logged = extentOf([...returns.map(({ earned }) => earned), ...(rewards.range ?? [])]);
  const [worst, best] = returnRange ?? logged;
  const [least, most] = extentOf([0, ...rewards.plausible.flat()]);

  const [targetError, gainError] = [0, 1].map((paired) => {
    const error = new SamplingError();
    let [squares, cubes] = [0, 0];
    for (const { weight, earned, tail, stepsLeft } of returns) {
      const share = total > 0 ? (length * weight) / total : 0;
      const influence = share * (earned - target) - paired * (earned - practice);
      squares += influence ** 2;
      cubes += influence ** 3;
      if (stepsLeft === 0 || share === paired) continue;
      const rest = tail * (most - least) * durationOf(discount, stepsLeft) || 0;
      const doubt =
        (Math.abs(share - paired) / length) * Math.min(rest, returnRange ? best - worst : Infinity);
      error.concede(doubt, doubt);
    }
    error.addMean(length, squares, cubes);
    // Weights have mean 1. What the sample lacks of that belongs to episodes that it has not shown.
    const unseen = Math.max(extentOf(returns.map(({ weight }) => weight))[1], length - total);
    const share = unseen / (total + unseen);
    error.expose(share * (target - worst), share * (best - target));
    return error;
  });
  return { target, practice, targetError, gainError };
}

/** Whether the logger's probabilities differ between rows of one pair, by more than rounding. It then saw more than the state. */
export function propensitiesVary({ log: { propensity }, pairOfRow }: LogProblem): boolean {
  const first = new Map<number, number>();
  return (propensity ?? new Float64Array(0)).some((own, row) => {
    if (!first.has(pairOfRow[row])) first.set(pairOfRow[row], own);
    return pairOfRow[row] >= 0 && Math.abs(own / (first.get(pairOfRow[row]) as number) - 1) > 0.01;
  });
}

/** Weights each pair's rows by 1/propensity, scaled to their effective number, so that a policy is chosen without the logger's bias. */
export function deconfounded(problem: LogProblem, sample: LogSample): LogSample {
  const { log, outcomes, layout, pairOfRow } = problem;
  const { propensity } = log;
  if (!propensity || !sample.episodes || !propensitiesVary(problem)) return sample;
  const counts = new Float64Array(outcomes.length);
  const [totals, squares] = [0, 1].map(() => new Float64Array(layout.mdp.pairCount));
  forEachRow(problem, sample.episodes, (row) => {
    if (outcomes.ofRow[row] < 0) return;
    counts[outcomes.ofRow[row]] += 1 / propensity[row];
    totals[pairOfRow[row]] += 1 / propensity[row];
    squares[pairOfRow[row]] += 1 / propensity[row] ** 2;
  });
  const scaled = counts.map(
    (count, i) => count && (count * totals[layout.pairOf[i]]) / squares[layout.pairOf[i]],
  );
  return { ...sample, counts: scaled };
}
