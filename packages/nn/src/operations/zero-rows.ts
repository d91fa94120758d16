/** The minimum over an ensemble sends each row's gradient to one member. A product can skip the rest. */
import type { Engine } from "../engine/engine.js";

/** Below this many products in a row, looking at it costs about as much as multiplying it. */
const LEAST_WORK = 128 * 128;
const MOST_KEPT = 0.8;

/** A copy of a matrix's rows that are not all zero, and their positions, if leaving out the others pays. */
export function packRows(
  engine: Engine,
  source: number,
  count: number,
  width: number,
  columns: number,
): { address: number; rows: number[] } | undefined {
  if (width * columns < LEAST_WORK) return undefined;
  const rows = liveRows(engine.heap.floats, source, count, width);
  if (rows.length === 0 || rows.length > MOST_KEPT * count) return undefined;
  const address = engine.addressOf(engine.empty([rows.length, width]));
  for (const [i, row] of rows.entries())
    engine.heap.floats.copyWithin(
      address + i * width,
      source + row * width,
      source + (row + 1) * width,
    );
  return { address, rows };
}

/** Moves a matrix's first rows to these positions, and clears the others. */
export function unpackRows(
  { heap: { floats } }: Engine,
  rows: readonly number[],
  start: number,
  count: number,
  width: number,
): void {
  for (let row = count - 1, i = rows.length - 1; row >= 0; row--) {
    const at = start + row * width;
    if (rows[i] !== row) floats.fill(0, at, at + width);
    else floats.copyWithin(at, start + i * width, start + (i-- + 1) * width);
  }
}

function liveRows(floats: Float32Array, source: number, count: number, width: number): number[] {
  const rows: number[] = [];
  for (let row = 0; row < count; row++) {
    let at = source + row * width;
    const end = at + width;
    while (at < end && floats[at] === 0) at++;
    if (at < end) rows.push(row);
  }
  return rows;
}
