// The matrix product, blocked as in Goto and van de Geijn, "Anatomy of High-Performance Matrix
// Multiplication": a strip of `a` in the first-level cache meets packed panels of `b` from the second.
import { Unary } from "./codes";
import { unary } from "./elementwise";
import { addMatvec } from "./matvec";
import { packLines } from "./pack";
import { atLeast, plus, read, readOne, times, write, writeOne } from "./vector";

/** A tile has STRIP rows and PANEL columns, so its sums fill 8 of the 16 registers. */
const STRIP = 4;
const PANEL = 8;
const DEPTH_BLOCK = 256;
const COLUMN_BLOCK = 256;

// The start of the memory. Address 0 is left out, since it stands for no addend.
const ZEROS = 16;
const PACKED_STRIP = ZEROS + COLUMN_BLOCK;
const PACKED_PANELS = PACKED_STRIP + STRIP * DEPTH_BLOCK;
export const firstFreeAddress = PACKED_PANELS + DEPTH_BLOCK * COLUMN_BLOCK;

function finishRow(out: i32, width: i32, rectify: bool, left: v128, right: v128): void {
  write(out, width, rectify ? atLeast(left, 0) : left);
  if (width > 4) write(out + 4, width - 4, rectify ? atLeast(right, 0) : right);
}

/** The packed strip times the packed panels. */
function multiplyStrip(
  rows: i32,
  columns: i32,
  depth: i32,
  addend: i32,
  addendRow: i32,
  out: i32,
  outRow: i32,
  rectify: bool,
): void {
  // A short strip reads its last addend again, so that one loop serves every height.
  const addend1 = addend + min(1, rows - 1) * addendRow;
  const addend2 = addend + min(2, rows - 1) * addendRow;
  const addend3 = addend + min(3, rows - 1) * addendRow;
  const end = ((PACKED_STRIP + STRIP * depth) as usize) << 2;
  let panel = (PACKED_PANELS as usize) << 2;
  for (let j = 0; j < columns; j += PANEL) {
    let left0 = read(addend + j);
    let left1 = read(addend1 + j);
    let left2 = read(addend2 + j);
    let left3 = read(addend3 + j);
    let right0 = read(addend + j + 4);
    let right1 = read(addend1 + j + 4);
    let right2 = read(addend2 + j + 4);
    let right3 = read(addend3 + j + 4);
    for (let strip = (PACKED_STRIP as usize) << 2; strip < end; strip += 4 * STRIP) {
      const left = v128.load(panel);
      const right = v128.load(panel, 16);
      let factor = v128.load32_splat(strip);
      left0 = plus(left0, times(factor, left));
      right0 = plus(right0, times(factor, right));
      factor = v128.load32_splat(strip, 4);
      left1 = plus(left1, times(factor, left));
      right1 = plus(right1, times(factor, right));
      factor = v128.load32_splat(strip, 8);
      left2 = plus(left2, times(factor, left));
      right2 = plus(right2, times(factor, right));
      factor = v128.load32_splat(strip, 12);
      left3 = plus(left3, times(factor, left));
      right3 = plus(right3, times(factor, right));
      panel += 4 * PANEL;
    }
    finishRow(out + j, columns - j, rectify, left0, right0);
    if (rows > 1) finishRow(out + outRow + j, columns - j, rectify, left1, right1);
    if (rows > 2) finishRow(out + 2 * outRow + j, columns - j, rectify, left2, right2);
    if (rows > 3) finishRow(out + 3 * outRow + j, columns - j, rectify, left3, right3);
  }
}

/** A product of at most DEPTH_BLOCK by COLUMN_BLOCK. */
function multiplyBlock(
  rows: i32,
  columns: i32,
  depth: i32,
  a: i32,
  aRow: i32,
  aColumn: i32,
  b: i32,
  bRow: i32,
  bColumn: i32,
  addend: i32,
  addendRow: i32,
  out: i32,
  outRow: i32,
  activation: Unary,
): void {
  for (let j = 0; j < columns; j += PANEL) {
    const panel = PACKED_PANELS + j * depth;
    packLines(b + j * bColumn, bColumn, bRow, columns - j, depth, panel, PANEL);
    const second = j + 4 < columns ? j + 4 : j;
    packLines(b + second * bColumn, bColumn, bRow, columns - second, depth, panel + 4, PANEL);
  }
  const rectify = activation === Unary.Relu;
  for (let i = 0; i < rows; i += STRIP) {
    const height = min(STRIP, rows - i);
    packLines(a + i * aRow, aRow, aColumn, height, depth, PACKED_STRIP, STRIP);
    const start = addend ? addend + i * addendRow : ZEROS;
    multiplyStrip(
      height,
      columns,
      depth,
      start,
      addend ? addendRow : 0,
      out + i * outRow,
      outRow,
      rectify,
    );
    if (rectify || activation === Unary.Identity) continue;
    for (let row = i; row < i + height; row++) {
      unary(activation, columns, out + row * outRow, out + row * outRow);
    }
  }
}

function multiplyVector(
  columns: i32,
  depth: i32,
  x: i32,
  matrix: i32,
  row: i32,
  column: i32,
  addend: i32,
  addendStride: i32,
  out: i32,
  activation: Unary,
): void {
  for (let j = 0; j < columns; j++)
    writeOne(out + j, addend ? readOne(addend + j * addendStride) : 0);
  addMatvec(columns, depth, x, matrix, row, column, out);
  if (activation !== Unary.Identity) unary(activation, columns, out, out);
}

export function matmul(
  rows: i32,
  columns: i32,
  depth: i32,
  a: i32,
  aRow: i32,
  aColumn: i32,
  b: i32,
  bRow: i32,
  bColumn: i32,
  addend: i32,
  addendRow: i32,
  out: i32,
  outRow: i32,
  activation: Unary,
): void {
  if (rows === 1 && aColumn === 1 && (bRow === 1 || bColumn === 1)) {
    multiplyVector(columns, depth, a, b, bRow, bColumn, addend, 1, out, activation);
    return;
  }
  // (a · b)ᵀ = bᵀ · aᵀ turns one column into one row.
  if (columns === 1 && bRow === 1 && outRow === 1 && (aRow === 1 || aColumn === 1)) {
    multiplyVector(rows, depth, b, a, aColumn, aRow, addend, addendRow, out, activation);
    return;
  }
  for (let j = 0; j < columns; j += COLUMN_BLOCK) {
    for (let k = 0; k === 0 || k < depth; k += DEPTH_BLOCK) {
      multiplyBlock(
        rows,
        min(COLUMN_BLOCK, columns - j),
        min(DEPTH_BLOCK, depth - k),
        a + k * aColumn,
        aRow,
        aColumn,
        b + k * bRow + j * bColumn,
        bRow,
        bColumn,
        k > 0 ? out + j : addend ? addend + j : 0,
        k > 0 ? outRow : addendRow,
        out + j,
        outRow,
        k + DEPTH_BLOCK >= depth ? activation : Unary.Identity,
      );
    }
  }
}
