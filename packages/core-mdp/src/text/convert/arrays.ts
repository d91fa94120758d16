import type { NpyArray } from "../../binary/npy.js";
import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { encoded, lineOf } from "./rows.js";

/** Named arrays as the columns of a table. Each of a row's further entries goes into one list. */
export async function* arrayRows(arrays: ReadonlyMap<string, NpyArray>): AsyncIterable<Uint8Array> {
  const named = [...arrays];
  const [[first, { shape }]] = named;
  const odd = named.find(([, own]) => own.shape[0] !== shape[0]);
  if (odd || shape.length === 0)
    throw new InputError(
      `Its arrays are no columns of one table: ${quote(first)} has the shape (${shape}), and ${quote(odd?.[0] ?? first)} has (${odd?.[1].shape ?? shape}).`,
    );
  const columns = named.map(([, array]) => array.read());
  const singles = columns.map((column) => column instanceof Float32Array);
  function* lines(): Iterable<string> {
    yield lineOf([...arrays.keys()]);
    for (let row = 0; row < shape[0]; row++) {
      const cells = columns.map((column) => {
        const width = column.length / shape[0];
        return width === 1 ? column[row] : column.slice(row * width, (row + 1) * width);
      });
      yield lineOf(cells, singles);
    }
  }
  yield* encoded(lines());
}
