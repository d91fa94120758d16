import { groupBy, sum } from "@ballast-rl/core-mdp/statistics";
import gammainc from "@stdlib/math-base-special-gammainc";
import type { LogProblem } from "./problem/problem.js";

/** Whether something beyond the state and action predicts what follows. */
export interface HistoryTest {
  /** Corrected for the number of comparisons. */
  readonly pValue: number;
  readonly refuted: boolean;
  /** The strongest dependence, in words. */
  readonly predictor: string;
  readonly predicted: string;
}

/** A label for each row. −1 leaves the row out. */
type Labels = Int32Array;

/** A true assumption is refuted about this often. */
const LEVEL = 0.001;
/** Labels are merged until every cell expects this many rows, as the χ² approximation needs. */
const EXPECTED = 5;

/**
 * Tests the Markov property of the dynamics, and of the logged actions, by Pearson's χ² within each
 * pair or state (Anderson and Goodman, "Statistical Inference about Markov Chains"). A test is
 * undefined if the log has no order, or too few rows to compare.
 */
export function testHistory(
  problem: LogProblem,
): Record<"dynamics" | "actions", HistoryTest | undefined> {
  const { log, layout, outcomes, pairOfRow, steps } = problem;
  const labels = (of: (row: number) => number): Labels =>
    pairOfRow.map((pair, row) => (pair < 0 ? -1 : of(row)));
  const grades = rewardGrades(problem);
  const follows = steps ? (row: number): boolean => steps[row] > 0 : chainOf(problem);
  const previous = (column: Int32Array): Labels =>
    labels((row) => (follows?.(row) ? column[row - 1] + 1 : 0));
  // A sorted table can pass for one walk, but only in what it was sorted by within a state.
  const histories: Record<string, Labels | undefined> = {
    "the previous state": follows && previous(log.state),
    "the previous action": steps && previous(log.action),
    "the previous reward": steps && previous(grades),
    // Steps are grouped ever more coarsely, and the label 1, which that skips, marks a horizon's last.
    "the step":
      steps &&
      labels((row) =>
        steps[row] + 1 === problem.horizon ? 1 : Math.floor(2 * Math.log2(steps[row] + 1)),
      ),
  };
  const { propensity } = log;
  const confounders =
    propensity &&
    log.count.every((count) => count === 1) &&
    labels((row) => Math.round(-8 * Math.log(propensity[row])));
  const transitionOf = (row: number): number => layout.transitionOf[outcomes.ofRow[row]];
  const ends = (row: number): boolean =>
    layout.terminal.has(layout.mdp.successor[transitionOf(row)]);
  const futures = {
    "the next state": labels((row) =>
      outcomes.ofRow[row] < 0 || ends(row) ? -1 : transitionOf(row),
    ),
    "whether the episode ends": labels((row) => (outcomes.ofRow[row] < 0 ? -1 : Number(ends(row)))),
    "the reward": grades,
  };
  return {
    dynamics: strongest(
      pairOfRow,
      { ...histories, "the propensity": confounders || undefined },
      futures,
    ),
    actions: steps && strongest(log.state, histories, { "the action": log.action }),
  };
}

/** Whether each row continues the one before, if a log without episodes is one unbroken walk. */
function chainOf({ log }: LogProblem): ((row: number) => boolean) | undefined {
  const follows = (row: number): boolean => row > 0 && log.ended[row - 1] === 0;
  const unbroken = log.state.every(
    (state, row) => log.count[row] === 1 && (!follows(row) || log.next[row - 1] === state),
  );
  return unbroken ? follows : undefined;
}

const REWARD_GRADES = 8;

/** Grades each reward among its pair's, by its rank. Equal rewards have one grade. */
function rewardGrades({ log: { reward }, pairOfRow, layout }: LogProblem): Labels {
  const rows = Array.from({ length: layout.mdp.pairCount }, (): number[] => []);
  for (const [row, pair] of pairOfRow.entries())
    if (!Number.isNaN(reward[row])) rows[pair]?.push(row);
  const grades = pairOfRow.map(() => -1);
  for (const own of rows) {
    own.sort((a, b) => reward[a] - reward[b]);
    for (let first = 0, end = 1; first < own.length; first = end++) {
      while (reward[own[end]] === reward[own[first]]) end++;
      const grade = Math.floor((REWARD_GRADES * (first + end)) / (2 * own.length));
      for (let i = first; i < end; i++) grades[own[i]] = grade;
    }
  }
  return grades;
}

function strongest(
  stratumOf: Labels,
  predictors: Readonly<Record<string, Labels | undefined>>,
  targets: Readonly<Record<string, Labels>>,
): HistoryTest | undefined {
  if (!Object.values(predictors).some(Boolean)) return undefined;
  const strata = groupBy(stratumOf.keys(), (row) =>
    stratumOf[row] < 0 ? undefined : stratumOf[row],
  );
  const tests = Object.entries(targets).flatMap(([predicted, future]) => {
    const tables = strata
      .map(([, rows]) => rows.filter((row) => future[row] >= 0))
      .map((rows) => ({ rows, columns: merged(rows, future) }))
      .filter(({ columns }) => columns.totals.length > 1);
    return Object.entries(predictors).flatMap(([predictor, past]) => {
      let [statistic, freedom] = [0, 0];
      for (const { rows, columns } of past ? tables : []) {
        const lines = merged(rows, past as Labels, Math.min(...columns.totals));
        statistic += pearson(lines, columns);
        freedom += (lines.totals.length - 1) * (columns.totals.length - 1);
      }
      if (freedom === 0) return [];
      const pValue = gammainc(statistic / 2, freedom / 2, true, true);
      return [{ predictor, predicted, pValue, excess: statistic - freedom }];
    });
  });
  if (tests.length === 0) return undefined;
  // Strong dependences all have a p-value of 0.
  const [{ predictor, predicted, ...best }] = tests.sort(
    (a, b) => a.pValue - b.pValue || b.excess - a.excess,
  );
  const pValue = Math.min(1, best.pValue * tests.length);
  return { predictor, predicted, pValue, refuted: pValue < LEVEL };
}

/** One side of a contingency table: each row's class, and each class's size. */
interface Margin {
  readonly classes: readonly number[];
  readonly totals: readonly number[];
}

/**
 * Merges rare labels into one class, and that into the smallest other if it is rare too.
 *
 * @param opposite - The smallest class of the table's other side, once that is known.
 */
function merged(rows: readonly number[], labels: Labels, opposite?: number): Margin {
  const least = opposite
    ? (EXPECTED * rows.length) / opposite
    : Math.max(4 * EXPECTED, Math.sqrt(EXPECTED * rows.length) / 2);
  const sizes = new Map<number, number>();
  for (const row of rows) sizes.set(labels[row], (sizes.get(labels[row]) ?? 0) + 1);
  const common = [...sizes].filter(([, size]) => size >= least).sort(([, a], [, b]) => b - a);
  const totals = common.map(([, size]) => size);
  const rest = rows.length - sum(totals);
  if (rest >= least || totals.length === 0) totals.push(0);
  totals[totals.length - 1] += rest;
  const classOf = new Map(common.map(([label], index) => [label, index]));
  return { classes: rows.map((row) => classOf.get(labels[row]) ?? totals.length - 1), totals };
}

function pearson(lines: Margin, columns: Margin): number {
  const [size, width] = [lines.classes.length, columns.totals.length];
  const cells = new Float64Array(lines.totals.length * width);
  for (let i = 0; i < size; i++) cells[lines.classes[i] * width + columns.classes[i]]++;
  const statistic = cells.reduce((total, seen, cell) => {
    const expected = (lines.totals[Math.floor(cell / width)] * columns.totals[cell % width]) / size;
    return total + (seen - expected) ** 2 / expected;
  }, 0);
  // This makes its mean the degrees of freedom exactly, which matters in a sum over many small tables.
  return (statistic * (size - 1)) / size;
}
