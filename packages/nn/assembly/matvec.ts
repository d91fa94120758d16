// A vector times a matrix: one observation, or one output. The matrix is read once, so not packed.
import { Binary } from "./codes";
import { foldLanes } from "./reduce";
import { all, firstLanes, plus, read, readOne, readSplat, times, write, writeOne } from "./vector";

function dot(a: i32, b: i32, length: i32): f32 {
  let even = all(0);
  let odd = all(0);
  let k = 0;
  for (; k + 8 <= length; k += 8) {
    even = plus(even, times(read(a + k), read(b + k)));
    odd = plus(odd, times(read(a + k + 4), read(b + k + 4)));
  }
  for (; k < length; k += 4) {
    even = plus(even, v128.and(times(read(a + k), read(b + k)), firstLanes(length - k)));
  }
  return foldLanes(Binary.Add, plus(even, odd));
}

/** out += Σₖ x[k] · row k, over sixteen columns. */
function addWideRows(depth: i32, x: i32, row: i32, stride: i32, out: i32): void {
  let sum0 = read(out);
  let sum1 = read(out + 4);
  let sum2 = read(out + 8);
  let sum3 = read(out + 12);
  for (let k = 0; k < depth; k++, row += stride) {
    const factor = readSplat(x + k);
    const at = (row as usize) << 2;
    sum0 = plus(sum0, times(factor, v128.load(at)));
    sum1 = plus(sum1, times(factor, v128.load(at, 16)));
    sum2 = plus(sum2, times(factor, v128.load(at, 32)));
    sum3 = plus(sum3, times(factor, v128.load(at, 48)));
  }
  write(out, 4, sum0);
  write(out + 4, 4, sum1);
  write(out + 8, 4, sum2);
  write(out + 12, 4, sum3);
}

/** out += x · matrix, where the matrix has adjacent rows or adjacent columns. */
export function addMatvec(
  columns: i32,
  depth: i32,
  x: i32,
  matrix: i32,
  row: i32,
  column: i32,
  out: i32,
): void {
  let j = 0;
  if (row === 1) {
    for (; j < columns; j++)
      writeOne(out + j, readOne(out + j) + dot(x, matrix + j * column, depth));
    return;
  }
  for (; j + 16 <= columns; j += 16) addWideRows(depth, x, matrix + j, row, out + j);
  for (; j < columns; j += 4) {
    let sum = read(out + j);
    for (let k = 0; k < depth; k++)
      sum = plus(sum, times(readSplat(x + k), read(matrix + k * row + j)));
    write(out + j, columns - j, sum);
  }
}
