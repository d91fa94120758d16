import { InputError, withContext } from "../errors.js";
import { CsvScanner } from "./csv-scanner.js";
import { PADDING } from "./decimal.js";
import { columnFinder, positionsOf } from "./headings.js";
import { endOfLines, LF } from "./lines.js";
import { type DecimalMark, markShownBy } from "./numbers.js";
import type { Text } from "./source.js";
import type { Column } from "./vocabulary.js";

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

/** Finds the line and the delimiter that give the most known headings, or else the first full line. */
export function findHeadings(
  text: Text,
  columns: Readonly<Record<string, Column>>,
): Pick<Header<string>, "delimiter" | "line" | "headings"> {
  if (text.arrays)
    throw new InputError(
      `${text.name} holds arrays with three axes, as a model does, and no table.`,
    );
  const keyOf = columnFinder(columns);
  let best = { delimiter: ",", line: 1, headings: [] as string[], score: -1, filled: 0 };
  for (const delimiter of text.typed ? [","] : DELIMITERS) {
    for (const record of firstRecords(text, delimiter, MAX_TITLE_LINES)) {
      const [headings, { line }] = [record.texts(), record];
      const known = headings.filter(keyOf);
      // One known letter is as likely to be a cell of data.
      const score = known.join("").length === 1 ? 0 : new Set(known.map(keyOf)).size;
      const filled = headings.filter(Boolean).length;
      if (score > best.score || (score === 0 && best.score === 0 && filled > best.filled))
        best = { delimiter, line, headings, score, filled };
      if (score > 1 && score === headings.length) return best;
    }
  }
  if (best.score <= 0 && best.headings.some((cell) => /^[-+]?[\d.,]+$/.test(cell))) {
    const usual = Object.entries(columns).flatMap(([, { names }]) => names.slice(0, 1));
    throw new InputError(
      `${text.name} has no header. Add a first line that names its columns, from: ${usual.join(", ")}.`,
    );
  }
  return best;
}

/** @param mappable - Whether the reader takes `--columns`. */
export function findHeader<Key extends string>(
  text: Text,
  columns: Readonly<Record<Key, Column>>,
  mappable: boolean,
): Header<Key> {
  const { delimiter, line, headings } = findHeadings(text, columns);
  const place = line > 0 ? `${text.name}, line ${line}:` : `${text.name}:`;
  const positions = withContext(place, () => positionsOf(headings, columns, mappable));
  const numeric = (Object.keys(columns) as Key[])
    .filter((key) => columns[key].numeric && positions[key] >= 0)
    .map((key) => positions[key]);
  const sample = new Set<string>();
  for (const record of firstRecords(text, delimiter, SAMPLE_ROWS)) {
    if (record.line > line) for (const position of numeric) sample.add(record.text(position));
  }
  const mark = text.typed ? undefined : markShownBy([...sample]);
  return { delimiter, line, headings, positions, mark };
}

function* firstRecords(
  { head, firstLine }: Text,
  delimiter: string,
  most: number,
): Iterable<CsvScanner> {
  const scanner = new CsvScanner(delimiter, firstLine);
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
