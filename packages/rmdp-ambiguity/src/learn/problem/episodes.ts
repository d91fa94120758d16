import { InputError, type Log } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { groupBy, meanOf, sum } from "@ballast-rl/core-mdp/statistics";

/** Each row's number of earlier rows in its episode. */
export function stepsOf({ length, episodeStart }: Log): Int32Array | undefined {
  if (!episodeStart) return undefined;
  const steps = new Int32Array(length);
  for (let episode = 1; episode < episodeStart.length; episode++)
    for (let row = episodeStart[episode - 1]; row < episodeStart[episode]; row++)
      steps[row] = row - episodeStart[episode - 1];
  return steps;
}

/** Single decisions with propensities, as in a bandit's log, are episodes of one row. */
export function withEpisodes(log: Log): Log {
  if (log.episodeStart || !log.propensity) return log;
  if (!log.ended.every((ended, row) => ended === 1 && log.count[row] === 1)) return log;
  return { ...log, episodeStart: new Int32Array(log.length + 1).map((_, row) => row) };
}

/**
 * If every episode that reaches the horizon is marked as terminated there, the mark tells of the
 * horizon and not of the dynamics. This gives those rows a count of 0, unless their pair has no others
 * or the last step pays differently. Then the state lacks the step, which the test of history finds.
 */
export function withoutHorizonEnds(
  log: Log,
  steps: Int32Array | undefined,
  horizon: number | undefined,
): Log {
  if (!steps || horizon === undefined) return log;
  if (steps.some((step, row) => step === horizon - 1 && log.ended[row] === 0)) return log;
  const keyOf = (row: number): number => log.state[row] * log.actionIds.length + log.action[row];
  const earlier = new Set<number>();
  for (const [row, step] of steps.entries()) if (step < horizon - 1) earlier.add(keyOf(row));
  const count = log.count.map((own, row) =>
    steps[row] === horizon - 1 && earlier.has(keyOf(row)) ? 0 : own,
  );
  return paysAlike(log, keyOf, (row) => count[row] === 0) ? { ...log, count } : log;
}

/** Whether some rows' rewards are within three standard errors of their pairs' others (Mantel's test). */
function paysAlike(
  { reward }: Log,
  keyOf: (row: number) => number,
  isPicked: (row: number) => boolean,
): boolean {
  const pairs = groupBy(reward.keys(), (row) =>
    Number.isNaN(reward[row]) ? undefined : keyOf(row),
  );
  let [excess, variance] = [0, 0];
  for (const [, rows] of pairs) {
    const paid = rows.map((row) => reward[row] - reward[rows[0]]);
    const mean = meanOf(paid);
    const picked = paid.filter((_, i) => isPicked(rows[i]));
    excess += sum(picked) - picked.length * mean;
    variance +=
      picked.length *
      (1 - picked.length / rows.length) *
      (sum(paid.map((own) => (own - mean) ** 2)) / (rows.length - 1) || 0);
  }
  return excess ** 2 <= 9 * variance;
}

/** Sampling error alone exceeds this many standard errors once in a billion pairs. */
const TOO_FAR = 6;

/** Σ 1/propensity over a pair's rows has at most the number of its state's rows as its mean. */
export function requirePropensities(log: Log): void {
  const { name, propensity, state, action, count, stateIds, actionIds } = log;
  if (!propensity) return;
  const visits = new Float64Array(stateIds.length);
  const pairs = new Map<number, { row: number; total: number; variance: number }>();
  for (const [row, p] of propensity.entries()) {
    const key = state[row] * actionIds.length + action[row];
    const pair = pairs.get(key) ?? { row, total: 0, variance: 0 };
    pair.total += count[row] / p;
    pair.variance += (count[row] * (1 - p)) / (p * p);
    pairs.set(key, pair);
    visits[state[row]] += count[row];
  }
  for (const { row, total, variance } of pairs.values()) {
    // A little is allowed for propensities that were rounded to two decimals.
    if (total <= 1.05 * visits[state[row]] + TOO_FAR * Math.sqrt(variance)) continue;
    throw new InputError(
      `${name}, line ${log.line[row]}: ${quote(actionIds[action[row]])} was taken in ${quote(stateIds[state[row]])} far more often than its propensities say. Correct them, or leave them out with --columns propensity=.`,
    );
  }
}
