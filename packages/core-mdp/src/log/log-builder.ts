import { InputError, withContext } from "../errors.js";
import { numbering } from "../mdp/assemble.js";
import { IdTable } from "../mdp/id-table.js";
import { MAX_REWARD } from "../mdp/mdp.js";
import { is, option, parseOptions } from "../options.js";
import { linkEpisodes } from "./episodes.js";
import type { LastRow, Log, LogRow } from "./log.js";

/** The most rows in one log: about 7 GB of them. */
const MAX_ROWS = 200_000_000;

export const lastRowOption = option(
  is.oneOf(["ended", "cut-off"]),
  undefined,
  "Whether an episode terminated at its last row or was truncated there, if no column says.",
);

type Columns = Record<"state" | "action" | "next" | "ended" | "line" | "episode", Int32Array> &
  Record<"reward" | "count" | "order" | "propensity", Float64Array>;

/** What the first row has, every row must have. */
const SHARED = ["episode", "step", "time"] as const;

function columnsOf(room: number, episodes: boolean, propensities: boolean): Columns {
  return {
    state: new Int32Array(room),
    action: new Int32Array(room),
    next: new Int32Array(room),
    ended: new Int32Array(room),
    line: new Int32Array(room),
    reward: new Float64Array(room),
    count: new Float64Array(room),
    episode: new Int32Array(episodes ? room : 0),
    order: new Float64Array(episodes ? room : 0),
    propensity: new Float64Array(propensities ? room : 0),
  };
}

/** Builds a log one row at a time. */
export class LogBuilder {
  readonly states = new IdTable();
  readonly actions = new IdTable();
  readonly episodes = new IdTable();
  #length = 0;
  #first: Partial<LogRow> = {};
  #columns: Columns = columnsOf(0, false, false);
  #has = { reward: false, cost: false, terminated: false, propensity: false };
  readonly #truncated = new Set<number>();

  /** @throws InputError whose message completes a sentence about the row. */
  add(given: LogRow, line: number): void {
    const { state, action, nextState, episode, propensity, count = 1, terminated } = given;
    if (this.#length === 0) this.#first = { ...given };
    this.#check(given);
    if (this.#length === this.#columns.line.length) this.#grow();

    const columns = this.#columns;
    const row = this.#length++;
    columns.state[row] = this.states.code(state);
    columns.action[row] = action === undefined ? -1 : this.actions.code(action);
    columns.next[row] = nextState === undefined ? -1 : this.states.code(nextState);
    columns.ended[row] = Number(Boolean(terminated));
    columns.line[row] = line;
    columns.reward[row] = given.reward ?? 0 - (given.cost ?? Number.NaN);
    columns.count[row] = count;
    if (columns.propensity.length > 0) columns.propensity[row] = propensity ?? Number.NaN;
    if (episode === undefined) return;
    columns.episode[row] = this.episodes.code(episode);
    if (given.truncated && !terminated) this.#truncated.add(row);
    columns.order[row] = given.step ?? given.time ?? row;
  }

  #check(row: LogRow): void {
    const { state, action, nextState, episode, propensity, count = 1, terminated } = row;
    const has = this.#has;
    has.reward ||= row.reward !== undefined;
    has.cost ||= row.cost !== undefined;
    has.terminated ||= terminated !== undefined;
    if (has.reward && has.cost) throw new InputError("a log has rewards or costs, not both.");
    for (const name of SHARED)
      if ((row[name] === undefined) !== (this.#first[name] === undefined))
        throw new InputError(`either every row has its ${name}, or none does.`);
    if (state === undefined || (action === undefined && episode === undefined))
      throw new InputError("a row needs a state and an action.");
    if (nextState === undefined && !terminated && episode === undefined)
      throw new InputError(
        row.truncated
          ? "the task goes on after a truncated row, so it needs its next state."
          : "the next state is missing. Fill it in, or mark the row as terminated.",
      );
    const paid = row.reward ?? row.cost;
    if (paid !== undefined && !(typeof paid === "number" && Math.abs(paid) <= MAX_REWARD))
      throw new InputError(
        `the ${has.cost ? "cost" : "reward"} ${paid} is not a number within ±${MAX_REWARD}.`,
      );
    if (!(Number.isSafeInteger(count) && count >= 0))
      throw new InputError(`the count ${count} is not a whole number of 0 or more.`);
    if (episode !== undefined && count !== 1)
      throw new InputError(`a row of an episode happens once, so its count cannot be ${count}.`);
    if (!Number.isFinite(row.step ?? row.time ?? 0))
      throw new InputError(`the step or time ${row.step ?? row.time} is not a number.`);
    if (propensity !== undefined && !has.propensity) {
      has.propensity = true;
      this.#columns.propensity = new Float64Array(this.#columns.line.length).fill(Number.NaN);
    }
    if (propensity !== undefined && !(propensity > 0 && propensity <= 1))
      throw new InputError(
        `the propensity ${propensity} is not a probability above 0 and at most 1.`,
      );
  }

  /** Orders each episode's rows by times that could be read only once all were seen. */
  orderBy(timesOf: (episodes: Int32Array, ended: Int32Array) => readonly number[]): void {
    this.#columns.order.set(timesOf(this.#columns.episode, this.#columns.ended));
  }

  /** @param lastRow - Says what the rows do not. */
  build(name: string, notes: readonly string[], lastRow?: LastRow): Log {
    const length = this.#length;
    if (length === 0) throw new InputError(`${name} has no rows.`);
    const states = numbering(this.states);
    const actions = numbering(this.actions);
    const { state, action, next, reward, count, ended, line, episode, order, propensity } =
      this.#columns;
    const renumbered = (codes: Int32Array, indexOfCode: Int32Array): Int32Array =>
      codes.subarray(0, length).map((code) => (code < 0 ? -1 : indexOfCode[code]));
    const rows: Log = {
      name,
      length,
      stateIds: states.ids,
      actionIds: actions.ids,
      state: renumbered(state, states.indexOfCode),
      action: renumbered(action, actions.indexOfCode),
      next: renumbered(next, states.indexOfCode),
      reward: reward.slice(0, length),
      count: count.slice(0, length),
      ended: ended.slice(0, length),
      line: line.slice(0, length),
      propensity: this.#has.propensity ? propensity.slice(0, length) : undefined,
      costs: this.#has.cost,
      notes,
    };
    const gap = rows.propensity?.findIndex((p, row) => Number.isNaN(p) && action[row] >= 0) ?? -1;
    if (gap >= 0)
      throw new InputError(`${name}, line ${line[gap]}: the propensity is missing. Fill it in.`);
    if (this.#first.episode === undefined) {
      if (lastRow === undefined) return rows;
      throw new InputError(`${name} has no column "episode", so --last-row does not apply.`);
    }
    return linkEpisodes(rows, {
      ids: this.episodes.ids,
      episode,
      order,
      stepped: this.#first.step !== undefined,
      marked: this.#has.terminated,
      truncated: this.#truncated,
      lastRow,
    });
  }

  #grow(): void {
    if (this.#length === MAX_ROWS)
      throw new InputError(
        `a log may have ${MAX_ROWS} rows. Merge equal ones, with a count column.`,
      );
    const room = Math.min(MAX_ROWS, 2 * this.#length + 64);
    const grown = columnsOf(room, this.#first.episode !== undefined, this.#has.propensity);
    for (const name of Object.keys(grown) as (keyof Columns)[])
      grown[name].set(this.#columns[name]);
    this.#columns = grown;
  }
}

/**
 * Builds a log from its rows: transitions, or the visits of episodes.
 *
 * @param options.lastRow - What an episode's last row means, if no row has `terminated`.
 * @example
 * logFromRows([{ state: "on", action: "run", nextState: "off", reward: 5, count: 3 }]);
 */
export function logFromRows(
  rows: Iterable<LogRow>,
  options: { readonly lastRow?: LastRow } = {},
): Log {
  const { lastRow } = parseOptions({ lastRow: lastRowOption }, options);
  const builder = new LogBuilder();
  let number = 0;
  for (const row of rows) withContext(`The log, row ${++number}:`, () => builder.add(row, number));
  return builder.build("The log", [], lastRow);
}
