import { sum } from "@ballast-rl/core-mdp/statistics";
import type { LogProblem } from "../problem/problem.js";
import { forEachRow, type LogSample, wholeOf } from "./sample.js";
import type { StagedPolicy } from "./values.js";

/** Current practice, as the frequency of each action in each state. */
export interface Practice {
  readonly policy: StagedPolicy;
  /** By stage and state, the effective number of decisions behind the frequencies. */
  readonly decisions: readonly Float64Array[];
}

/**
 * Any way of acting, however it depends on history, earns what the Markov policy with its occupancy
 * does (Derman and Strauch). That policy has the frequencies of each step under a horizon, and
 * otherwise frequencies that are weighted by the discount. The weights waste data, so they are used only where needed.
 *
 * @param stationary - Whether the log's actions seem to depend on the state alone.
 */
export function practiceOf(problem: LogProblem, sample: LogSample, stationary: boolean): Practice {
  const { layout, horizon, discount, steps, pairOfRow, outcomes } = problem;
  const { pairStart, pairCount, stateCount } = layout.mdp;
  const [own, pooled] = [sample.counts, outcomes.count].map((counts) => {
    const tries = new Float64Array(pairCount);
    for (const [i, pair] of layout.pairOf.entries()) tries[pair] += counts[i];
    return tries;
  });
  const timed = steps !== undefined && (horizon !== undefined || (discount < 1 && !stationary));
  const weights = timed
    ? Array.from({ length: horizon ?? 1 }, () => new Float64Array(pairCount))
    : [own];
  const squares = timed ? weights.map((table) => table.slice()) : weights;
  if (timed) {
    forEachRow(problem, sample.episodes ?? (wholeOf(problem).episodes as Int32Array), (row) => {
      const [stage, weight] = horizon === undefined ? [0, discount ** steps[row]] : [steps[row], 1];
      if (stage >= weights.length) return;
      weights[stage][pairOfRow[row]] += weight;
      squares[stage][pairOfRow[row]] += weight * weight;
    });
  }

  const stages = weights.map((weight, stage) => {
    const [table, decisions] = [new Float64Array(pairCount), new Float64Array(stateCount)];
    for (let state = 0; state < stateCount; state++) {
      const [first, end] = [pairStart[state], pairStart[state + 1]];
      const source = [weight, own, pooled].find((tries) => sum(tries, first, end) > 0);
      const total = source ? sum(source, first, end) : end - first;
      for (let pair = first; pair < end; pair++) table[pair] = (source?.[pair] ?? 1) / total;
      const effective = sum(weight, first, end) ** 2 / sum(squares[stage], first, end) || 0;
      // One table that serves every step makes the same error at each of them.
      decisions[state] = timed ? effective : effective / (horizon ?? 1);
    }
    return { table, decisions };
  });
  const all = Array.from({ length: horizon ?? 1 }, (_, stage) => stages[timed ? stage : 0]);
  return {
    policy: all.map(({ table }) => table),
    decisions: all.map(({ decisions }) => decisions),
  };
}
