import { read, readOne, write, writeOne } from "./vector";

export function copy(
  rows: i32,
  columns: i32,
  source: i32,
  sourceRow: i32,
  sourceColumn: i32,
  out: i32,
  outRow: i32,
): void {
  for (let i = 0; i < rows; i++, source += sourceRow, out += outRow) {
    if (sourceColumn === 1) {
      for (let j = 0; j < columns; j += 4) write(out + j, columns - j, read(source + j));
    } else {
      for (let j = 0; j < columns; j++) writeOne(out + j, readOne(source + j * sourceColumn));
    }
  }
}
