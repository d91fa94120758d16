// Functions of each element, and of each pair of elements.
import { Binary, Unary } from "./codes";
import {
  elu,
  exponential,
  exponentialLessOne,
  logarithm,
  normalCdf,
  sigmoid,
  softplus,
  tanh,
  throughSigmoid,
  throughTanh,
} from "./functions";
import {
  all,
  atLeast,
  atMost,
  minus,
  oneMinus,
  over,
  plus,
  read,
  readSplat,
  times,
  write,
} from "./vector";

function apply(operation: Unary, x: v128): v128 {
  switch (operation) {
    case Unary.Relu:
      return atLeast(x, 0);
    case Unary.Tanh:
      return tanh(x);
    case Unary.Sigmoid:
      return sigmoid(x);
    case Unary.Elu:
      return elu(x);
    case Unary.Silu:
      return times(x, sigmoid(x));
    case Unary.Softplus:
      return softplus(x);
    case Unary.Exp:
      return exponential(x);
    case Unary.Log:
      return logarithm(x);
    case Unary.Sqrt:
      return f32x4.sqrt(x);
    case Unary.Abs:
      return f32x4.abs(x);
    case Unary.NormalCdf:
      return normalCdf(x);
    default:
      return x;
  }
}

export function unary(operation: Unary, count: i32, x: i32, out: i32): void {
  for (let i = 0; i < count; i += 4) write(out + i, count - i, apply(operation, read(x + i)));
}

function siluSlope(x: v128): v128 {
  const s = sigmoid(x);
  return times(s, plus(all(1), times(x, oneMinus(s))));
}

function combine(operation: Binary, a: v128, b: v128): v128 {
  switch (operation) {
    case Binary.Add:
      return plus(a, b);
    case Binary.Maximum:
      return f32x4.max(a, b);
    case Binary.Minimum:
      return f32x4.min(a, b);
    case Binary.Sub:
      return minus(a, b);
    case Binary.Mul:
      return times(a, b);
    case Binary.Div:
      return over(a, b);
    case Binary.Greater:
      return v128.and(f32x4.gt(a, b), all(1));
    case Binary.AtLeast:
      return v128.and(f32x4.ge(a, b), all(1));
    case Binary.Equal:
      return v128.and(f32x4.eq(a, b), all(1));
    case Binary.Mask:
      return v128.and(f32x4.ne(b, all(0)), a);
    case Binary.ThroughRelu:
      return v128.and(f32x4.gt(b, all(0)), a);
    case Binary.ThroughTanh:
      return throughTanh(a, b);
    case Binary.ThroughSigmoid:
      return throughSigmoid(a, b);
    case Binary.ThroughElu:
      return times(a, plus(atMost(b, 0), all(1)));
    case Binary.ThroughSilu:
      return times(a, siluSlope(b));
    default:
      return times(f32x4.neg(a), exponentialLessOne(f32x4.neg(b)));
  }
}

/** Covers the whole vectors of two rows of adjacent floats, and returns how many floats that was. */
function zip(operation: Binary, count: i32, a: i32, b: i32, out: i32): i32 {
  let j = 0;
  for (; j + 4 <= count; j += 4) write(out + j, 4, combine(operation, read(a + j), read(b + j)));
  return j;
}

/** Choosing these operations costs more than doing them, so each has a loop of its own. */
function zipCommon(operation: Binary, count: i32, a: i32, b: i32, out: i32): i32 {
  switch (operation) {
    case Binary.Add:
      return inline.always(zip(Binary.Add, count, a, b, out));
    case Binary.Sub:
      return inline.always(zip(Binary.Sub, count, a, b, out));
    case Binary.Mul:
      return inline.always(zip(Binary.Mul, count, a, b, out));
    case Binary.ThroughRelu:
      return inline.always(zip(Binary.ThroughRelu, count, a, b, out));
    case Binary.ThroughTanh:
      return inline.always(zip(Binary.ThroughTanh, count, a, b, out));
    default:
      return 0;
  }
}

export function binary(
  operation: Binary,
  rows: i32,
  columns: i32,
  a: i32,
  aRow: i32,
  aColumn: i32,
  b: i32,
  bRow: i32,
  bColumn: i32,
  out: i32,
): void {
  for (let i = 0; i < rows; i++, a += aRow, b += bRow, out += columns) {
    const done = aColumn && bColumn ? zipCommon(operation, columns, a, b, out) : 0;
    for (let j = done; j < columns; j += 4) {
      const left = aColumn ? read(a + j) : readSplat(a);
      const right = bColumn ? read(b + j) : readSplat(b);
      write(out + j, columns - j, combine(operation, left, right));
    }
  }
}
