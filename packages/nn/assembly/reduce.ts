// Sums, maxima and minima along one axis.
import { Binary } from "./codes";
import { all, choose, firstLanes, plus, read, write, writeOne } from "./vector";

/** Runs of this many are folded apart and then together, which slows the growth of rounding error. */
const RUN = 32;

function fold(operation: Binary, a: v128, b: v128): v128 {
  if (operation === Binary.Add) return plus(a, b);
  return operation === Binary.Maximum ? f32x4.max(a, b) : f32x4.min(a, b);
}

function neutral(operation: Binary): v128 {
  if (operation === Binary.Add) return all(0);
  return all(operation === Binary.Maximum ? -Infinity : Infinity);
}

/** Folds adjacent floats into one vector, by halves. */
function foldAdjacent(operation: Binary, x: i32, length: i32): v128 {
  if (length > 4 * RUN) {
    const half = (length / 8) * 4;
    const first = foldAdjacent(operation, x, half);
    return fold(operation, first, foldAdjacent(operation, x + half, length - half));
  }
  let total = neutral(operation);
  let i = 0;
  for (; i + 4 <= length; i += 4) total = fold(operation, total, read(x + i));
  return i < length
    ? choose(firstLanes(length - i), fold(operation, total, read(x + i)), total)
    : total;
}

export function foldLanes(operation: Binary, lanes: v128): f32 {
  const pairs = fold(operation, lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(fold(operation, pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

function foldRows(operation: Binary, x: i32, rows: i32, columns: i32, out: i32): void {
  for (let j = 0; j < columns; j += 4) write(out + j, columns - j, neutral(operation));
  for (let start = 0; start < rows; start += RUN) {
    const end = min(start + RUN, rows);
    for (let j = 0; j < columns; j += 4) {
      let run = neutral(operation);
      for (let i = start; i < end; i++) run = fold(operation, run, read(x + i * columns + j));
      write(out + j, columns - j, fold(operation, read(out + j), run));
    }
  }
}

export function reduce(
  operation: Binary,
  outer: i32,
  length: i32,
  inner: i32,
  x: i32,
  out: i32,
): void {
  for (let i = 0; i < outer; i++, x += length * inner, out += inner) {
    if (inner === 1) writeOne(out, foldLanes(operation, foldAdjacent(operation, x, length)));
    else if (operation === Binary.Add) inline.always(foldRows(Binary.Add, x, length, inner, out));
    else foldRows(operation, x, length, inner, out);
  }
}
