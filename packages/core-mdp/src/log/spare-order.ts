import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { isDate, parseTimestamp } from "../text/dates.js";
import { columnsFlag } from "../text/headings.js";
import { wordsOf } from "../text/resemblance.js";
import type { Table } from "../text/table.js";

const ORDINAL =
  /^(visit|seq|sequence|order|period|cycle|round|turn|tick|frame|hour|day|week|month|quarter|year)$/;
const SAMPLED_ROWS = 20_000;
/** A feature such as the hour of the day falls now and then. Shuffled rows fall half the time. */
const MOST_FALLS = 1 / 3;

interface Watched {
  readonly position: number;
  readonly isOrdinal: boolean;
  readonly latest: Map<string, readonly number[]>;
  moves: number;
  falls: number;
}

/** Where only the file orders the rows, watches the unused columns for a date or a count that says otherwise. */
export class SpareOrder {
  readonly #table: Table<string>;
  readonly #watched: readonly Watched[];
  #rows = 0;

  constructor(table: Table<string>) {
    this.#table = table;
    this.#watched = table.spare.map((position) => ({
      position,
      isOrdinal: wordsOf(table.headings[position]).some((word) => ORDINAL.test(word)),
      latest: new Map(),
      moves: 0,
      falls: 0,
    }));
  }

  /** Looks at the table's present row. */
  add(episode: string): void {
    if (this.#rows++ >= SAMPLED_ROWS) return;
    for (const own of this.#watched) {
      const text = this.#table.text(own.position);
      const number = own.isOrdinal && text !== "" ? Number(text) : Number.NaN;
      const times = /^\d/.test(text) && isDate(text) ? parseTimestamp(text) : [number];
      const before = own.latest.get(episode) ?? [];
      const gaps = times.map((time, i) => time - before[i]).filter((gap) => !Number.isNaN(gap));
      own.latest.set(episode, times);
      if (gaps.some((gap) => gap !== 0)) own.moves++;
      if (gaps.length > 0 && gaps.every((gap) => gap < 0)) own.falls++;
    }
  }

  require(name: string): void {
    const found = this.#watched.find(({ moves, falls }) => falls > MOST_FALLS * moves);
    if (!found) return;
    const heading = this.#table.headings[found.position];
    throw new InputError(
      `${name}: the column ${quote(heading)} runs backwards within episodes. If it gives the order of the rows, add ${columnsFlag("time", heading)}. If they are in order as they stand, add --columns time= to leave it out.`,
    );
  }
}
