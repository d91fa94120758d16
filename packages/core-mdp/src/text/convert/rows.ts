/** Tables of typed cells are written out as CSV, so that one reader gives every format the same meaning. */

import { batched } from "../batched.js";

const BATCH_LETTERS = 2 ** 16;

/** Numbers are bare and text is quoted, which keeps 1.200 the number apart from "1.200" the text. */
function cellOf(value: unknown, single: boolean): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return single ? shortSingle(value) : String(value);
  if (typeof value === "bigint") return String(value);
  const text =
    value instanceof Date
      ? dateOf(value)
      : isList(value)
        ? `[${entriesOf(value).map((entry) => (typeof entry === "boolean" ? Number(entry) : entry))}]`
        : typeof value === "object"
          ? "{…}"
          : String(value);
  return `"${text.replaceAll('"', '""').replace(/[\r\n]+/g, " ")}"`;
}

/** A day or a time of day alone is written so, since it may go with the other in a second column. */
function dateOf(date: Date): string {
  // Excel counts days from the end of 1899.
  return date.toISOString().replace(/^1899-12-3[01]T|T00:00:00\.000Z$/, "");
}

/** A float32 as its writer meant it: 0.1, and not 0.10000000149. */
function shortSingle(value: number): string {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? String(short) : value.toPrecision(9);
}

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function entriesOf(list: Iterable<unknown>): unknown[] {
  return Array.from(list).flatMap((entry) =>
    isList(entry) ? entriesOf(entry) : [entry ?? Number.NaN],
  );
}

/** @param singles - Which columns are float32. */
export function lineOf(cells: readonly unknown[], singles: readonly boolean[] = []): string {
  return `${Array.from(cells, (cell, i) => cellOf(cell, singles[i])).join(",")}\n`;
}

export function* encoded(lines: Iterable<string>): Iterable<Uint8Array> {
  const encoder = new TextEncoder();
  for (const batch of batched(lines, BATCH_LETTERS)) yield encoder.encode(batch);
}

/** Collects records whose keys may differ. A nested record's members become columns such as info.cost. */
export class Records {
  readonly #positions = new Map<string, number>();
  readonly #lines: string[] = [];

  /** @param row - Counts from 1. */
  add(record: object, row: number): void {
    const cells: unknown[] = [];
    const visit = (members: object, prefix: string): void => {
      for (const [key, value] of Object.entries(members)) {
        const heading = prefix + key;
        if (value?.constructor === Object) visit(value, `${heading}.`);
        else if (value !== null || prefix === "") {
          const position = this.#positions.get(heading) ?? this.#positions.size;
          this.#positions.set(heading, position);
          cells[position] = value;
        }
      }
    };
    visit(record, "");
    this.#lines[row - 1] = lineOf(cells);
  }

  *lines(): Iterable<string> {
    yield lineOf([...this.#positions.keys()]);
    for (const line of this.#lines) yield line ?? "\n";
  }
}
