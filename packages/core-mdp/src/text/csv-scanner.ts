import { scanDecimal } from "./decimal.js";
import { CR, LF } from "./lines.js";

const QUOTE = 34;
const SPACE = 32;
const MAX_CELLS = 2 ** 14;

/** Splits delimited text into records, one at a time, reading plain numbers on the way. */
export class CsvScanner {
  /** The cells in the present record. */
  count = 0;
  /** The line on which it starts. */
  line = 0;
  /** Each cell's value if it is a plain number, and otherwise NaN. */
  readonly numbers = new Float64Array(MAX_CELLS);
  readonly delimiter: number;
  readonly point: number;
  /** The present block. */
  view: DataView = new DataView(new ArrayBuffer(0));
  /** The line on which the next record starts. */
  nextLine: number;

  readonly #decoder = new TextDecoder();
  readonly #starts = new Int32Array(MAX_CELLS);
  readonly #ends = new Int32Array(MAX_CELLS);
  #bytes: Uint8Array = new Uint8Array(0);

  constructor(delimiter: string, firstLine: number, point = ".") {
    this.nextLine = firstLine;
    this.delimiter = delimiter.charCodeAt(0);
    this.point = point === delimiter || point === "" ? -1 : point.charCodeAt(0);
  }

  /** Moves on to a block of whole lines, in a buffer with `PADDING` after it. */
  enter(block: Uint8Array): void {
    this.#bytes = block;
    this.view = new DataView(block.buffer, block.byteOffset);
  }

  /**
   * Reads the record at `start` of the block.
   *
   * @returns Where the next begins, or −1 if a quote is still open at the end of the block.
   */
  scan(start: number): number {
    const delimiter = this.delimiter;
    const bytes = this.#bytes;
    const { numbers } = this;
    this.line = this.nextLine;
    let at = start;
    for (let cell = 0; ; cell = cell < MAX_CELLS - 1 ? cell + 1 : cell) {
      const first = at;
      at = scanDecimal(this.view, first, this.point, numbers, cell);
      let byte = bytes[at];
      if (byte !== delimiter && byte !== LF && byte !== CR) {
        numbers[cell] = Number.NaN;
        at = this.#skipText(first);
        if (at < 0) return -1;
        byte = bytes[at];
      }
      this.#starts[cell] = first;
      this.#ends[cell] = at++;
      if (byte === delimiter) continue;
      this.count = cell + 1;
      this.nextLine++;
      return byte === CR && at < bytes.length && bytes[at] === LF ? at + 1 : at;
    }
  }

  /** Finds the end of a cell that may be quoted. */
  #skipText(start: number): number {
    const bytes = this.#bytes;
    let at = start;
    while (bytes[at] === SPACE) at++;
    // A doubled quote closes and opens again.
    while (bytes[at] === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) {
        if (bytes[at] === LF) this.nextLine++;
      }
      if (at++ === bytes.length) {
        this.nextLine = this.line;
        return -1;
      }
    }
    while (bytes[at] !== this.delimiter && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  /** A cell without its padding and quotes; empty beyond the record's end. */
  text(cell: number): string {
    if (cell >= this.count) return "";
    const padded = this.#decode(this.#starts[cell], this.#ends[cell]).trim();
    const quoted = padded.length > 1 && padded.startsWith('"') && padded.endsWith('"');
    const text = quoted ? padded.slice(1, -1).replaceAll('""', '"').trim() : padded;
    // Old Windows tools end a file with Ctrl-Z.
    return text === "\x1a" ? "" : text;
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  #decode(start: number, end: number): string {
    const bytes = this.#bytes;
    let ascii = "";
    for (let at = start; at < end; at++) {
      if (bytes[at] > 127 || at - start > 32)
        return this.#decoder.decode(bytes.subarray(start, end));
      ascii += String.fromCharCode(bytes[at]);
    }
    return ascii;
  }
}
