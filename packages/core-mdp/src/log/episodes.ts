import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { countingSort, startsOf } from "../mdp/group-rows.js";
import { indices } from "../vectors.js";
import type { LastRow, Log } from "./log.js";

/** Where each of a log's rows belongs. */
export interface EpisodeColumns {
  readonly ids: readonly string[];
  /** By row: an index into `ids`, and a step or time. */
  readonly episode: Int32Array;
  readonly order: Float64Array;
  /** Whether `order` counts steps, so that a gap in it is a missing row. */
  readonly stepped: boolean;
  /** Whether the rows say where an episode terminated. */
  readonly marked: boolean;
  /** The rows that are marked as cut off. */
  readonly truncated: ReadonlySet<number>;
  readonly lastRow: LastRow | undefined;
}

/**
 * Puts rows in the order of their episodes, and gives each the state of the row after it. Episodes
 * are sorted by id, so that the order of a file's lines changes no result.
 */
export function linkEpisodes(rows: Log, columns: EpisodeColumns): Log {
  if (columns.marked && columns.lastRow !== undefined)
    throw new InputError(`${rows.name} says which episodes terminated, so leave out --last-row.`);
  const episodes = groupByEpisode(rows.length, columns);
  requireSequences(rows, columns, episodes);
  if (columns.stepped) requireFirstSteps(rows, columns, episodes);
  const [next, ended, reward] = [rows.next.slice(), rows.ended.slice(), rows.reward.slice()];
  const kept = new Int32Array(rows.length);
  const starts = [0];
  let length = 0;
  for (const own of episodes) {
    for (let i = 0; i + 1 < own.length; i++) next[own[i]] = rows.state[own[i + 1]];
    const final = own[own.length - 1];
    const acted = rows.action[final] < 0 ? own.subarray(0, -1) : own;
    if (acted.length === 0) continue;
    const last = acted[acted.length - 1];
    if (last !== final) {
      ended[last] ||= ended[final];
      if (!Number.isNaN(reward[final])) reward[last] = (reward[last] || 0) + reward[final];
    }
    if (columns.truncated.has(last) || columns.truncated.has(final)) ended[last] = 0;
    else if (columns.lastRow === "ended") ended[last] = 1;
    kept.set(acted, length);
    length += acted.length;
    starts.push(length);
  }
  if (length === 0) throw new InputError(`${rows.name} has no row with an action.`);

  const order = kept.subarray(0, length);
  const whole = (column: Int32Array): Int32Array => order.map((row) => column[row]);
  const real = (column: Float64Array): Float64Array =>
    new Float64Array(length).map((_, i) => column[order[i]]);
  const idle = episodes.length - (starts.length - 1);
  const log = {
    ...rows,
    length,
    state: whole(rows.state),
    action: whole(rows.action),
    next: whole(next),
    ended: whole(ended),
    line: whole(rows.line),
    reward: real(reward),
    count: real(rows.count),
    propensity: rows.propensity && real(rows.propensity),
    episodeStart: Int32Array.from(starts),
    notes: [
      ...rows.notes,
      ...(idle > 0 ? [`${rows.name}: skipped ${idle} episode(s) without an action.`] : []),
    ],
  };
  requireKnownEndings(log, columns);
  return log;
}

/** Each episode's rows, in the file's order. @param codes - By row, an episode from 0 to `count` − 1. */
export function rowsByEpisode(codes: Int32Array, count: number): Int32Array[] {
  const starts = startsOf(codes, count);
  const sorted = countingSort(indices(codes.length), codes, count);
  return Array.from({ length: count }, (_, code) =>
    sorted.subarray(starts[code], starts[code + 1]),
  );
}

function groupByEpisode(length: number, { ids, episode, order }: EpisodeColumns): Int32Array[] {
  const rows = rowsByEpisode(episode.subarray(0, length), ids.length);
  return [...ids.keys()]
    .sort((a, b) => ids[a].length - ids[b].length || (ids[a] < ids[b] ? -1 : 1))
    .map((code) => rows[code].sort((a, b) => order[a] - order[b]));
}

function requireSequences(
  rows: Log,
  columns: EpisodeColumns,
  episodes: readonly Int32Array[],
): void {
  const { name, line, state, action, next, ended, stateIds } = rows;
  const { order, stepped } = columns;
  let stride = Infinity;
  for (const own of episodes)
    for (let i = 1; i < own.length; i++)
      stride = Math.min(stride, order[own[i]] - order[own[i - 1]] || Infinity);

  function faultOf(row: number, after: number): string | undefined {
    const gap = order[after] - order[row];
    const apart =
      next[row] >= 0 ? " To read the rows as separate transitions, add --columns episode=." : "";
    // A coarse clock ties rows whose next states confirm the file's order.
    if (gap === 0 && (stepped || next[row] < 0))
      return `has the same ${stepped ? "step" : "time"} at line ${line[after]}. Remove a repeated row or, if the rows are in order as they stand, add --columns ${stepped ? "step" : "time"}= to leave that out.${apart}`;
    if (stepped && gap > 1.5 * stride)
      return `jumps from step ${order[row]} to ${order[after]}. Add the missing rows or, if the column is a time, name it so: --columns time=HEADING.${apart}`;
    if (action[row] < 0) return "has no action here, and only its last row may lack one.";
    if (ended[row] === 1 && action[after] >= 0)
      return `terminates here, but goes on at line ${line[after]}. Mark only its last row, or give each episode an id of its own.`;
    if (next[row] >= 0 && next[row] !== state[after])
      return `moves to ${quote(stateIds[next[row]])}, but goes on from ${quote(stateIds[state[after]])} at line ${line[after]}. Put its rows in order, or read them as separate transitions with --columns episode=.`;
    return undefined;
  }

  for (const own of episodes) {
    for (let i = 1; i < own.length; i++) {
      const fault = faultOf(own[i - 1], own[i]);
      if (fault === undefined) continue;
      const id = quote(columns.ids[columns.episode[own[i]]]);
      throw new InputError(`${name}, line ${line[own[i - 1]]}: episode ${id} ${fault}`);
    }
  }
}

/** If at least this share of episodes begin at one step, the others have lost their first rows. */
const USUAL = 0.9;

function requireFirstSteps(
  { name, line }: Log,
  { ids, episode, order }: EpisodeColumns,
  episodes: readonly Int32Array[],
): void {
  const first = episodes.reduce((least, [row]) => Math.min(least, order[row]), Infinity);
  const late = episodes.filter(([row]) => order[row] > first);
  if (late.length === 0 || late.length > (1 - USUAL) * episodes.length) return;
  const [[row]] = late;
  throw new InputError(
    `${name}, line ${line[row]}: episode ${quote(ids[episode[row]])} begins at step ${order[row]}, and most begin at ${first}. Add its first rows or, if it does begin there, say --columns time=HEADING for that column.`,
  );
}

/** A last row that leads to a state which is acted in elsewhere can only be cut off. */
function requireKnownEndings(log: Log, { marked, lastRow }: EpisodeColumns): void {
  if (marked || lastRow !== undefined) return;
  const acting = new Set(log.state);
  if (log.next.every((state) => acting.has(state))) return;
  throw new InputError(
    `${log.name} does not say how its episodes end. If nothing more is earned after a last row, add --last-row ended. If the record only stops there, add --last-row cut-off. If both happen, add a column "terminated".`,
  );
}
