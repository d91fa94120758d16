import { InputError } from "../errors.js";
import { quote, quoteSome } from "../format.js";
import { unguard } from "./csv-cell.js";
import { CsvScanner } from "./csv-scanner.js";
import { findHeader, type Header } from "./header.js";
import { simplifyHeading } from "./headings.js";
import { forEachBlock, LineProblem } from "./lines.js";
import { type DecimalMark, NumberReader } from "./numbers.js";
import { PlainRows } from "./plain-rows.js";
import type { Text } from "./source.js";
import { type Column, isMissingId, isMissingNumber } from "./vocabulary.js";

export interface TableOptions {
  /** Settles numbers such as 1,234. @defaultValue the mark that the first rows show */
  readonly decimal?: DecimalMark | undefined;
  /** Whether the reader takes `--columns`, which messages then suggest. */
  readonly mappable?: boolean | undefined;
  /** Whether ids such as NA are names, and not missing values. */
  readonly distinctIds?: boolean | undefined;
  /** Hears of whatever is skipped or assumed. */
  readonly onNote?: ((note: string) => void) | undefined;
}

interface RowHooks {
  /** Adds to the place in a message. */
  readonly describeRow?: () => string;
  /** Takes rows of plain numbers in bulk, instead of `visit`, and returns how many it took. */
  readonly takePlain?: ((rows: PlainRows, count: number, firstLine: number) => number) | undefined;
}

const YES = /^(1([.,]0*)?|true|t|yes|y)$/i;
const NO = /^(0([.,]0*)?|false|f|no|n|)$/i;
const TOTALS = /^((grand )?totals?|sum):?$/i;
const UNIT = /^([([]\D*[)\]]|-)$/;

/** A table as people save them, read one row at a time. Cells are addressed by `positions`. */
export class Table<Key extends string> {
  /** Each column's position, or −1 if an optional one is absent. */
  readonly positions: Readonly<Record<Key, number>>;
  readonly headings: readonly string[];
  bytesRead = 0;

  readonly #text: Text;
  readonly #header: Header<Key>;
  readonly #scanner: CsvScanner;
  readonly #plain: PlainRows;
  readonly #numbers: NumberReader;
  readonly #onNote: TableOptions["onNote"];
  readonly #distinctIds: boolean;
  readonly #labels: string[] = [];
  #titleLines = 0;
  #repeatedHeaders = 0;

  constructor(
    text: Text,
    columns: Readonly<Record<Key, Column>>,
    { decimal, distinctIds = false, mappable = false, onNote }: TableOptions = {},
  ) {
    this.#text = text;
    this.#header = findHeader(text, columns, mappable);
    this.headings = this.#header.headings;
    this.positions = this.#header.positions;
    const { delimiter, mark } = this.#header;
    this.#numbers = new NumberReader(decimal ?? mark, text.typed ? ";" : delimiter);
    const point = text.typed ? "." : this.#numbers.plainMark;
    this.#scanner = new CsvScanner(delimiter, text.firstLine, point);
    this.#onNote = onNote;
    this.#distinctIds = distinctIds;
    const isId = this.#header.headings.map(() => false);
    for (const key of Object.keys(columns) as Key[]) {
      if (this.positions[key] < 0) continue;
      this.#labels[this.positions[key]] = columns[key].names[0];
      isId[this.positions[key]] = !columns[key].numeric;
    }
    this.#plain = new PlainRows(this.#scanner.delimiter, this.#scanner.point, isId);
  }

  /** The positions of the headings that have no role. */
  get spare(): number[] {
    return [...this.headings.keys()].filter((own) => this.headings[own] && !this.#labels[own]);
  }

  get line(): number {
    return this.#scanner.line;
  }

  /** A cell's text, which may be empty. */
  text(position: number): string {
    return position < 0 ? "" : unguard(this.#scanner.text(position));
  }

  id(position: number): string {
    const id = this.text(position);
    if (!this.#isNoId(id)) return id;
    const unless = id === "" ? "" : ` If ${quote(id)} is its name, add --distinct-ids.`;
    throw new LineProblem(
      `the ${this.#labels[position]} is missing. Fill it in, or remove the line.${unless}`,
    );
  }

  lacksId(position: number): boolean {
    return this.#isNoId(this.text(position));
  }

  #isNoId(text: string): boolean {
    return this.#distinctIds ? text === "" : isMissingId(text);
  }

  number(position: number): number {
    const plain = this.#scanner.numbers[position];
    if (position < this.#scanner.count && !Number.isNaN(plain)) return plain;
    return this.#numbers.read(this.text(position), this.#labels[position]);
  }

  /** An empty cell, or an absent column, is false. */
  flag(position: number): boolean {
    const text = this.text(position);
    if (YES.test(text) || NO.test(text)) return YES.test(text);
    throw new InputError(`${quote(text)} is not true or false. Write 1 or 0.`);
  }

  /** Whether a cell is empty, or says that it has no value. */
  lacks(position: number): boolean {
    return isMissingNumber(this.text(position));
  }

  /** Calls `visit` at each row. Errors in the input gain the file's name and the line. */
  async forEachRow(
    visit: () => void,
    { describeRow = () => "", takePlain }: RowHooks = {},
  ): Promise<void> {
    try {
      await forEachBlock(this.#text, (block, last) =>
        this.#visitBlock(block, last, visit, takePlain),
      );
    } catch (error) {
      const { name } = this.#text;
      const unplaced =
        error instanceof LineProblem ||
        (error instanceof InputError && !error.message.startsWith(name));
      if (!unplaced) throw error;
      throw new InputError(
        `${name}, line ${this.line}${this.#whyNoData() ?? `${describeRow()}: ${(error as Error).message}`}`,
      );
    }
    this.#reportSkipped();
  }

  /** A row that fails because it is no row of data deserves to be called what it is. */
  #whyNoData(): string | undefined {
    const [first = "", ...rest] = this.#scanner.texts().filter(Boolean);
    if (TOTALS.test(first) && rest.length + 1 < this.#labels.filter(Boolean).length)
      return ": this is a row of totals. Remove it.";
    if (first.startsWith("```")) return ": this is a Markdown fence. Remove it.";
    const isUnits =
      this.line === this.#header.line + 1 && [first, ...rest].every((cell) => UNIT.test(cell));
    return isUnits
      ? ": this is a row of units. Remove it, or put each in brackets in its heading."
      : undefined;
  }

  #visitBlock(
    block: Uint8Array,
    last: boolean,
    visit: () => void,
    takePlain: RowHooks["takePlain"],
  ): number {
    const scanner = this.#scanner;
    const plain = this.#plain;
    const firstColumn = this.#labels.findIndex(Boolean);
    scanner.enter(block);
    let at = 0;
    while (at < block.length) {
      if (takePlain && scanner.nextLine > this.#header.line) {
        const count = plain.scan(scanner.view, at, block.length);
        const taken = count && takePlain(plain, count, scanner.nextLine);
        scanner.nextLine += taken;
        at = plain.starts[taken];
        if (taken > 0) continue;
      }
      const next = scanner.scan(at);
      if (next < 0 && last) throw new LineProblem("a quote never closes. Close it or remove it.");
      if (next < 0) break;
      at = next;
      if (this.#holdsData(firstColumn)) visit();
    }
    this.bytesRead += at;
    return at;
  }

  #holdsData(firstColumn: number): boolean {
    const scanner = this.#scanner;
    const { line, headings, delimiter } = this.#header;
    const first = scanner.text(firstColumn);
    if (scanner.line === line || (first === "" && scanner.texts().every((cell) => cell === "")))
      return false;
    if (scanner.line < line) {
      this.#titleLines++;
      return false;
    }
    const sameAsHeading = (cell: string, position: number): boolean =>
      simplifyHeading(cell) === simplifyHeading(headings[position] ?? "");
    if (first === headings[firstColumn] && scanner.texts().every(sameAsHeading)) {
      this.#repeatedHeaders++;
      return false;
    }
    if (scanner.count > headings.length && scanner.texts().slice(headings.length).some(Boolean)) {
      const remedy =
        delimiter === "," ? "Put quotes around cells that hold a comma." : "Remove the extra ones.";
      throw new LineProblem(
        `there are ${scanner.count} cells under ${headings.length} headings. ${remedy}`,
      );
    }
    return true;
  }

  #reportSkipped(): void {
    const { name } = this.#text;
    const ignored = this.spare.map((position) => this.headings[position]);
    const notes = [
      this.#titleLines > 0 && `skipped ${this.#titleLines} line(s) above the header`,
      this.#repeatedHeaders > 0 && `skipped ${this.#repeatedHeaders} repeat(s) of the header`,
      ignored.length > 0 && `ignored the column(s) ${quoteSome(ignored)}`,
      ...this.#text.notes,
    ];
    for (const note of notes) if (note) this.#onNote?.(`${name}: ${note}.`);
  }
}
