import { scanDecimal } from "./decimal.js";
import { CR, LF } from "./lines.js";

const ZERO = 48;
/** Few enough to stay in the cache. */
const BATCH_CELLS = 2048;

/**
 * Reads runs of lines that hold nothing but plain numbers, many at a time. Large files are made of
 * little else, and this is twice as quick as taking each line as any record.
 */
export class PlainRows {
  /** Row after row, `width` cells each. */
  readonly cells: Float64Array;
  /** Where each row starts in the block; one more entry closes the last. */
  readonly starts: Int32Array;
  readonly width: number;

  readonly #delimiter: number;
  readonly #point: number;
  readonly #isId: Uint8Array;

  /** @param isId - Which columns must be whole numbers in their shortest spelling. */
  constructor(delimiter: number, point: number, isId: readonly boolean[]) {
    const rows = Math.ceil(BATCH_CELLS / isId.length);
    this.width = isId.length;
    this.cells = new Float64Array(rows * isId.length);
    this.starts = new Int32Array(rows + 1);
    this.#delimiter = delimiter;
    this.#point = point;
    this.#isId = Uint8Array.from(isId, Number);
  }

  /** Returns how many rows it read from `start`, before `end`, a full batch, or any other line. */
  scan(bytes: DataView, start: number, end: number): number {
    const { cells, starts, width } = this;
    const delimiter = this.#delimiter;
    const point = this.#point;
    const isId = this.#isId;
    let at = start;
    let row = 0;
    starts[0] = at;
    for (let cell = 0, column = 0; at < end && cell < cells.length; cell++) {
      if (isId[column] === 1) {
        const first = at;
        let id = 0;
        for (
          let digit = bytes.getUint8(at) - ZERO;
          digit >>> 0 <= 9;
          digit = bytes.getUint8(++at) - ZERO
        ) {
          id = (Math.imul(id, 10) + digit) | 0;
        }
        if (at === first || at > first + 9 || (at > first + 1 && bytes.getUint8(first) === ZERO))
          break;
        cells[cell] = id;
      } else {
        at = scanDecimal(bytes, at, point, cells, cell);
        if (Number.isNaN(cells[cell])) break;
      }
      const after = bytes.getUint8(at++);
      if (++column < width) {
        if (after === delimiter) continue;
        break;
      }
      if (after === CR && at < end && bytes.getUint8(at) === LF) at++;
      else if (after !== LF) break;
      column = 0;
      starts[++row] = at;
    }
    return row;
  }
}
