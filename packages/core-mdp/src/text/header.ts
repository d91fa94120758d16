import { InputError, quote, quoteSome } from "../errors.js";
import { CsvScanner } from "./csv-scanner.js";
import { PADDING } from "./decimal.js";
import { endOfLines, LF } from "./lines.js";
import { type DecimalMark, markShownBy } from "./numbers.js";
import type { Text } from "./source.js";

/** A column that a table may have. */
export interface Column {
  /** Its headings, the usual one first. Case, spaces and punctuation do not matter. */
  readonly names: readonly string[];
  readonly numeric?: boolean;
  readonly optional?: boolean;
}

/** How a table is laid out. */
export interface Header<Key extends string> {
  readonly delimiter: string;
  readonly line: number;
  readonly headings: readonly string[];
  /** Each column's position, or −1. */
  readonly positions: Readonly<Record<Key, number>>;
  /** The decimal mark that the first rows show. */
  readonly mark: DecimalMark | undefined;
}

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 50;
const SAMPLE_ROWS = 100;

export function simplifyHeading(heading: string): string {
  return heading.toLowerCase().replace(/\(.*\)$|[^a-z\d\u00c0-\uffff]/g, "");
}

/** Finds the line and the delimiter that give the most known headings. */
export function findHeader<Key extends string>(
  text: Text,
  columns: Readonly<Record<Key, Column>>,
  mend?: string,
): Header<Key> {
  const keys = Object.keys(columns) as Key[];
  const keyOf = new Map(
    keys.flatMap((key) => columns[key].names.map((name) => [simplifyHeading(name), key])),
  );
  let best = {
    delimiter: ",",
    line: 1,
    headings: [] as string[],
    found: [] as (Key | undefined)[],
    score: -1,
  };
  search: for (const delimiter of DELIMITERS) {
    for (const record of firstRecords(text, delimiter, MAX_TITLE_LINES)) {
      const headings = record.texts();
      const found = headings.map((heading) => keyOf.get(simplifyHeading(heading)));
      const known = headings.filter((_, position) => found[position]);
      // One known letter is as likely to be a cell of data.
      const score = known.join("").length === 1 ? 0 : new Set(found.filter(Boolean)).size;
      if (score > best.score) best = { delimiter, line: record.line, headings, found, score };
      if (score > 1 && score === headings.length) break search;
    }
  }

  const { delimiter, line, headings, found, score } = best;
  const missing = keys.filter((key) => !columns[key].optional && !found.includes(key));
  if (missing.length > 0 || score <= 0) {
    const usual = (some: Key[]): string[] => some.map((key) => columns[key].names[0] ?? key);
    throw new InputError(
      score <= 0 && mend === undefined
        ? `${text.name} has no header. Add a first line that names its columns, from: ${usual(keys).join(", ")}.`
        : `${text.name}, line ${line}: the header lacks ${quoteSome(usual(missing))}. ` +
            `It has ${quoteSome(headings, 12)}. ${mend ?? "Add or rename a column."}`,
    );
  }
  // A heading of one letter, such as "r", gives way to a whole word of the same meaning.
  for (const [position, key] of found.entries())
    if (
      headings[position].length === 1 &&
      found.some((own, at) => own === key && headings[at].length > 1)
    )
      found[position] = undefined;
  const twice = found.findIndex((key, position) => key && found.indexOf(key) < position);
  if (twice >= 0) {
    const both = `${quote(headings[found.indexOf(found[twice])])} and ${quote(headings[twice])}`;
    throw new InputError(
      `${text.name}, line ${line}: the columns ${both} mean the same. Remove or rename one.`,
    );
  }

  const numeric = found.flatMap((key, position) => (key && columns[key].numeric ? [position] : []));
  const sample = new Set<string>();
  for (const record of firstRecords(text, delimiter, SAMPLE_ROWS)) {
    if (record.line > line) for (const position of numeric) sample.add(record.text(position));
  }
  const positions = Object.fromEntries(keys.map((key) => [key, found.indexOf(key)])) as Record<
    Key,
    number
  >;
  return { delimiter, line, headings, positions, mark: markShownBy([...sample]) };
}

function* firstRecords({ head }: Text, delimiter: string, most: number): Iterable<CsvScanner> {
  const scanner = new CsvScanner(delimiter);
  const bytes = new Uint8Array(head.length + 1 + PADDING).fill(LF).subarray(0, -PADDING);
  bytes.set(head);
  scanner.enter(bytes);
  // A long head ends in the middle of a line, and half a number is no evidence.
  const end = head.length > 2 ** 17 ? endOfLines(head, head.length) : bytes.length;
  for (let at = 0, records = 0; at < end && records < most; records++) {
    at = scanner.scan(at);
    if (at < 0) return;
    yield scanner;
  }
}
