import { InputError, type Log } from "@ballast-rl/core-mdp";
import { groupBy } from "@ballast-rl/core-mdp/statistics";

/**
 * A log's distinct rows, by the log's indices. They are sorted by their ids, so that neither the
 * order of a file nor its use of counts changes a result. Those of one pair are adjacent.
 */
export interface Outcomes
  extends Pick<
    Log,
    "length" | "state" | "action" | "next" | "ended" | "reward" | "count" | "line"
  > {
  /** The outcome of each row of the log, or −1 if its count is 0. */
  readonly ofRow: Int32Array;
}

export function outcomesOf(log: Log): Outcomes {
  const { state, action, next, ended, reward, count } = log;
  const [stateRank, actionRank] = [log.stateIds, log.actionIds].map(ranksOf);
  const nextRank = next.map((own) => (own < 0 ? -1 : stateRank[own]));
  const paid = reward.map((own) => (Number.isNaN(own) ? Number.MAX_VALUE : own));
  const withinPair = (a: number, b: number): number =>
    ended[a] - ended[b] || nextRank[a] - nextRank[b] || paid[a] - paid[b];

  const ofRow = new Int32Array(log.length).fill(-1);
  const firstRows: number[] = [];
  const counts: number[] = [];
  const byPair = groupBy(count.keys(), (row) =>
    count[row] === 0
      ? undefined
      : stateRank[state[row]] * actionRank.length + actionRank[action[row]],
  );
  for (const [, rows] of byPair.sort(([a], [b]) => a - b)) {
    for (const [i, row] of rows.sort(withinPair).entries()) {
      if (i === 0 || withinPair(rows[i - 1], row) !== 0) {
        firstRows.push(row);
        counts.push(0);
      }
      ofRow[row] = counts.length - 1;
      counts[ofRow[row]] += count[row];
    }
  }
  if (counts.length === 0) throw new InputError(`${log.name} has only rows with a count of 0.`);
  const rows = Int32Array.from(firstRows);
  const picked = (column: Int32Array): Int32Array => rows.map((row) => column[row]);
  return {
    length: rows.length,
    state: picked(state),
    action: picked(action),
    next: picked(next),
    ended: picked(ended),
    line: picked(log.line),
    reward: new Float64Array(rows.length).map((_, i) => reward[rows[i]]),
    count: Float64Array.from(counts),
    ofRow,
  };
}

function ranksOf(ids: readonly string[]): Int32Array {
  const ranks = new Int32Array(ids.length);
  const sorted = [...ids.keys()].sort((a, b) => (ids[a] < ids[b] ? -1 : 1));
  for (const [rank, index] of sorted.entries()) ranks[index] = rank;
  return ranks;
}
