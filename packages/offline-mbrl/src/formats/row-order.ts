/** Puts rows in the order of their episodes, whatever their order in the file. */

import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { columnsFlag, rowsByEpisode } from "./shared.js";

/** A column of steps or times. */
export interface Clock {
  readonly role: "step" | "time";
  readonly heading: string;
  /** Infinite on a row of a final observation that has none. */
  readonly values: Float64Array;
  /** False for plain numbers under a heading such as "T", which may be a temperature or a countdown. */
  readonly isSure: boolean;
}

export interface Episodes {
  /** In the order in which they first appear. */
  readonly ids: readonly string[];
  /** By row: an index into `ids`. */
  readonly codes: Int32Array;
  /** Whether the user says that no id is mistyped. */
  readonly distinct: boolean;
}

/** What places a file's rows. */
export interface RowLayout {
  readonly count: number;
  readonly episodes: Episodes | undefined;
  readonly clock: Clock | undefined;
  /** Whether each row has its successor, so that no transition depends on their order. */
  readonly hasSuccessors: boolean;
  /** Whether a row holds only a final observation. */
  isFinal(row: number): boolean;
  /** Whether a row says that its episode ends there. */
  isLast(row: number): boolean;
  /** As in "line 5". */
  placeOf(row: number): string;
}

export interface Runs {
  /** Stretches of rows that follow from one another. */
  readonly runs: readonly Int32Array[];
  /** How many of them begin at a gap in the steps. */
  readonly gaps: number;
}

/** A step this many times the shortest has skipped some rows. */
const GAP = 1.5;
/** Episodes that are logged side by side alternate more often than every so many rows. */
const LONG_RUN = 5;

export function runsOf(layout: RowLayout): Runs {
  const { episodes, clock } = layout;
  const groups = episodes
    ? rowsByEpisode(episodes.codes, episodes.ids.length)
    : [new Int32Array(layout.count).map((_, i) => i)];
  if (clock) for (const rows of groups) fillTimes(rows, clock.values);
  const runs = episodes || !clock ? groups : byRestart(groups[0], clock, layout);
  if (clock) for (const rows of runs) sortByClock(rows, clock, layout);
  if (episodes) requireSingleUse(runs, layout);
  if (episodes && !episodes.distinct && clock?.role === "step")
    requireNoStray(runs, clock.values, episodes, layout);
  return clock?.role === "step" ? cutAtGaps(runs, clock.values) : { runs, gaps: 0 };
}

/** A final observation without a step stays behind the row before it, or goes last. */
function fillTimes(rows: Int32Array, times: Float64Array): void {
  for (let i = 1; i < rows.length; i++)
    if (times[rows[i]] === Infinity) times[rows[i]] = times[rows[i - 1]];
}

/** The indices into `rows` at which the clock does not move on. */
function stallsIn(rows: Int32Array, { values }: Clock, { isFinal }: RowLayout): number[] {
  const stalls: number[] = [];
  for (let i = 1; i < rows.length; i++) {
    const [before, now] = [values[rows[i - 1]], values[rows[i]]];
    if (now < before || (now === before && !isFinal(rows[i]))) stalls.push(i);
  }
  return stalls;
}

function cutAt(rows: Int32Array, cuts: readonly number[]): Int32Array[] {
  return [0, ...cuts].map((start, i) => rows.subarray(start, cuts[i]));
}

/** Without ids, a clock either starts again with each episode or runs through the whole file. */
function byRestart(rows: Int32Array, clock: Clock, layout: RowLayout): Int32Array[] {
  const { role, heading, values } = clock;
  const stalls = stallsIn(rows, clock, layout);
  const least = values.reduce((low, value) => Math.min(low, value), Infinity);
  const odd = stalls.find(
    (row) =>
      !layout.isLast(row - 1) &&
      !(values[row] === least && (role === "step" || values[row - 1] > least)),
  );
  if (odd === undefined) return cutAt(rows, stalls);
  const isRunning = new Set(values).size === values.length;
  if (isRunning && (clock.isSure || !layout.hasSuccessors)) return [rows];
  if (layout.hasSuccessors || (role === "step" && stalls.length < rows.length / LONG_RUN))
    return cutAt(rows, stalls);
  throw new InputError(
    `At ${layout.placeOf(odd)}, ${quote(heading)} does not move on, so several episodes may be logged side by side. Name the column that tells them apart, with --columns episode=HEADING. If the rows are in order as they stand, add --columns ${role}=.`,
  );
}

function sortByClock(rows: Int32Array, clock: Clock, layout: RowLayout): void {
  const { role, heading, values, isSure } = clock;
  const { placeOf, isFinal, episodes } = layout;
  const fall = rows.findIndex((row, i) => i > 0 && values[row] < values[rows[i - 1]]);
  // A coarse clock shows one time twice, and then only the file's order can be right.
  if (fall < 0 && role === "time") return;
  if (fall >= 0 && !isSure)
    throw new InputError(
      `At ${placeOf(rows[fall])}, ${quote(heading)} runs backwards. To sort the rows by it, add ${columnsFlag("time", heading)}. If they are in order as they stand, add --columns time=.`,
    );
  if (fall >= 0) rows.sort((a, b) => values[a] - values[b] || +isFinal(a) - +isFinal(b) || a - b);
  const [tie] = stallsIn(rows, clock, layout);
  if (tie === undefined) return;
  const subject = episodes ? `Episode ${quote(episodes.ids[episodes.codes[rows[0]]])}` : "It";
  throw new InputError(
    `${subject} has the same ${role} at ${placeOf(rows[tie - 1])} and ${placeOf(rows[tie])}. Remove a repeated row, or give each episode an id of its own, which may join columns: --columns episode=A+B.`,
  );
}

/** An id that comes back after a long stretch may be another episode's, as in two files end to end. */
function requireSingleUse(runs: readonly Int32Array[], layout: RowLayout): void {
  const { episodes, clock, count, placeOf } = layout;
  let [stretches, resumed] = [0, -1];
  const idOf = (row: number): string => quote(episodes?.ids[episodes.codes[row]] ?? "");
  for (const rows of runs) {
    stretches++;
    for (let i = 1; i < rows.length; i++) {
      if (layout.isFinal(rows[i - 1]))
        throw new InputError(
          `At ${placeOf(rows[i])}, episode ${idOf(rows[i])} goes on after a row without an action and a reward. Fill that row in, or start a new episode after it.`,
        );
      if (rows[i] === rows[i - 1] + 1) continue;
      stretches++;
      if (resumed < 0 && !layout.isLast(rows[i - 1])) resumed = rows[i];
    }
  }
  if (resumed >= 0 && !clock && !layout.hasSuccessors && count >= LONG_RUN * stretches)
    throw new InputError(
      `At ${placeOf(resumed)}, the id ${idOf(resumed)} comes back. If that episode goes on, add a column "step" that orders its rows. If it is another, give it an id of its own.`,
    );
}

/** A mistyped id takes one row out of its episode. That shows where the others all start at one step. */
function requireNoStray(
  runs: readonly Int32Array[],
  steps: Float64Array,
  { ids, codes }: Episodes,
  { isLast, placeOf }: RowLayout,
): void {
  const first = runs.reduce((least, [row]) => Math.min(least, steps[row]), Infinity);
  const late = runs.filter(([row]) => steps[row] > first);
  if (late.length === 0 || 2 * late.length > runs.length) return;
  const lacksFirst = late.some(([row]) => steps[row] === first + 1);
  const [stray] =
    runs.find(
      (rows) => rows.length === 1 && (steps[rows[0]] > first || (lacksFirst && !isLast(rows[0]))),
    ) ?? [];
  if (stray !== undefined)
    throw new InputError(
      `At ${placeOf(stray)}, episode ${quote(ids[codes[stray]])} has one row, at step ${steps[stray]}, which may be another episode's. Mend its id or, if it is right, add --distinct-ids.`,
    );
}

function cutAtGaps(whole: readonly Int32Array[], steps: Float64Array): Runs {
  let stride = Infinity;
  for (const rows of whole)
    for (let i = 1; i < rows.length; i++)
      stride = Math.min(stride, steps[rows[i]] - steps[rows[i - 1]] || Infinity);
  const runs = whole.flatMap((rows) => {
    const cuts: number[] = [];
    for (let i = 1; i < rows.length; i++)
      if (steps[rows[i]] < Infinity && steps[rows[i]] - steps[rows[i - 1]] > GAP * stride)
        cuts.push(i);
    return cutAt(rows, cuts);
  });
  return { runs, gaps: runs.length - whole.length };
}
