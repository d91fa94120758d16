import { InputError } from "../errors.js";
import { numbering } from "../mdp/assemble.js";
import { IdTable } from "../mdp/id-table.js";
import { type Id, MAX_REWARD } from "../mdp/mdp.js";
import { copyInto } from "../mdp/row-buffer.js";

/** What happened, one transition a row, in order. Treat its arrays as read-only. */
export interface Log {
  /** Names it in a message. */
  readonly name: string;
  readonly length: number;
  readonly stateIds: readonly string[];
  readonly actionIds: readonly string[];
  readonly state: Int32Array;
  readonly action: Int32Array;
  /** −1 where play ended and no state was recorded. */
  readonly next: Int32Array;
  /** NaN where it was not observed. */
  readonly reward: Float64Array;
  /** How many times the row happened. */
  readonly count: Float64Array;
  /** 1 where play ended, so that nothing more was earned. A time limit is no such end. */
  readonly ended: Int32Array;
  /** Each row's line in its file, or its number from 1. */
  readonly line: Int32Array;
  /** Whatever was skipped or assumed in reading it. Show these to the user. */
  readonly notes: readonly string[];
}

/** One row of a log. */
export interface LogRow {
  readonly state: Id;
  readonly action: Id;
  /** It may be left out if play ended. */
  readonly nextState?: Id | undefined;
  readonly reward?: number | undefined;
  /** @defaultValue 1 */
  readonly count?: number | undefined;
  /** @defaultValue false */
  readonly terminated?: boolean | undefined;
}

/** The most rows in one log: about 7 GB of them. */
const MAX_ROWS = 200_000_000;

/** Builds a log one row at a time. */
export class LogBuilder {
  readonly states = new IdTable();
  readonly actions = new IdTable();
  #length = 0;
  #columns = {
    state: new Int32Array(0),
    action: new Int32Array(0),
    next: new Int32Array(0),
    ended: new Int32Array(0),
    line: new Int32Array(0),
    reward: new Float64Array(0),
    count: new Float64Array(0),
  };

  /** @throws InputError whose message completes a sentence about the row. */
  add(
    { state, action, nextState, reward, count = 1, terminated = false }: LogRow,
    line: number,
  ): void {
    if (state === undefined || action === undefined)
      throw new InputError("a row needs a state and an action.");
    if (nextState === undefined && !terminated)
      throw new InputError("the next state is missing. Fill it in, or mark the row as terminated.");
    if (reward !== undefined && !(typeof reward === "number" && Math.abs(reward) <= MAX_REWARD))
      throw new InputError(`the reward ${reward} is not a number within ±${MAX_REWARD}.`);
    if (!(Number.isSafeInteger(count) && count >= 0))
      throw new InputError(`the count ${count} is not a whole number of 0 or more.`);
    if (this.#length === this.#columns.line.length) this.#grow();

    const columns = this.#columns;
    const row = this.#length++;
    columns.state[row] = this.states.code(state);
    columns.action[row] = this.actions.code(action);
    columns.next[row] = nextState === undefined ? -1 : this.states.code(nextState);
    columns.ended[row] = Number(terminated);
    columns.line[row] = line;
    columns.reward[row] = reward ?? Number.NaN;
    columns.count[row] = count;
  }

  build(name: string, notes: readonly string[]): Log {
    const length = this.#length;
    if (length === 0) throw new InputError(`${name} has no rows.`);
    const states = numbering(this.states, this.states.numericOrder());
    const actions = numbering(this.actions, this.actions.numericOrder());
    const { state, action, next, reward, count, ended, line } = this.#columns;
    const renumbered = (codes: Int32Array, indexOfCode: Int32Array): Int32Array =>
      codes.subarray(0, length).map((code) => indexOfCode[code] ?? -1);
    return {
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
      notes,
    };
  }

  #grow(): void {
    if (this.#length === MAX_ROWS)
      throw new InputError(
        `a log may have ${MAX_ROWS} rows. Merge equal ones, with a count column.`,
      );
    const room = Math.min(MAX_ROWS, 2 * this.#length + 64);
    const { state, action, next, ended, line, reward, count } = this.#columns;
    this.#columns = {
      state: copyInto(new Int32Array(room), state),
      action: copyInto(new Int32Array(room), action),
      next: copyInto(new Int32Array(room), next),
      ended: copyInto(new Int32Array(room), ended),
      line: copyInto(new Int32Array(room), line),
      reward: copyInto(new Float64Array(room), reward),
      count: copyInto(new Float64Array(room), count),
    };
  }
}

/**
 * Builds a log from its rows.
 *
 * @example
 * logFromRows([{ state: "on", action: "run", nextState: "off", reward: 5, count: 3 }]);
 */
export function logFromRows(rows: Iterable<LogRow>): Log {
  const builder = new LogBuilder();
  let number = 0;
  for (const row of rows) {
    try {
      builder.add(row, ++number);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`The log, row ${number}: ${error.message}`)
        : error;
    }
  }
  return builder.build("The log", []);
}
