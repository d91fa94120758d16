/** Operators that work element by element, and reductions. */
import { ELEMENTWISE, type Elementwise, type Rowwise } from "../../../policy/operations.js";
import { BOOL, DOUBLE, FLOAT, isWhole } from "../model.js";
import type { Algebra } from "./algebra.js";
import type { Operands, Operators } from "./operands.js";
import {
  axisIn,
  broadcast,
  expanded,
  Misuse,
  range,
  reshaped,
  split,
  type Value,
} from "./values.js";

type Reduction = (math: Algebra, x: Value, axes: number[]) => Value;

const plain =
  (kind: Rowwise): Reduction =>
  (math, x, axes) =>
    math.reduce(kind, x, axes);

const REDUCTIONS: Readonly<Record<string, Reduction>> = {
  ReduceSum: plain("ReduceSum"),
  ReduceMax: plain("ReduceMax"),
  ReduceMin: plain("ReduceMin"),
  ReduceL2: plain("ReduceL2"),
  ReduceLogSumExp: plain("ReduceLogSumExp"),
  ReduceMean: (math, x, axes) => math.mean(x, axes),
  ReduceL1: (math, x, axes) => math.reduce("ReduceSum", math.map("Abs", x), axes),
  ReduceSumSquare: (math, x, axes) => math.reduce("ReduceSum", math.mul(x, x), axes),
  ReduceProd(math, x, axes) {
    const product = (y: Value, axis: number): Value =>
      split(y, axis, Array(y.shape[axis]).fill(1)).reduce((a, b) => math.mul(a, b));
    return axes.reduce(product, x);
  },
};

export const ARITHMETIC: Operators = {
  ...Object.fromEntries(
    Object.entries(ELEMENTWISE).map(([kind, { length }]): [string, Operators[string]] => [
      kind,
      (o, math) => math.map(kind as Elementwise, ...range(length).map((i) => o.at(i))),
    ]),
  ),
  Add: (o, math) => math.add(o.x, o.at(1)),
  Sub: (o, math) => math.sub(o.x, o.at(1)),
  Mul: (o, math) => math.mul(o.x, o.at(1)),
  Div: (o, math) =>
    o.x.whole ? math.truncate(math.map("Div", o.x, o.at(1))) : math.div(o.x, o.at(1)),
  Mod(o, math) {
    const ratio = math.map("Div", o.x, o.at(1));
    const times = o.number("fmod", 0) ? math.truncate(ratio) : math.map("Floor", ratio);
    return math.sub(o.x, math.mul(times, o.at(1)));
  },
  Neg: (o, math) => math.mul(o.x, -1),
  Reciprocal: (o, math) => math.div(1, o.x),
  Ceil: (o, math) => math.mul(math.map("Floor", math.mul(o.x, -1)), -1),
  Pow(o, math) {
    const { traced, values, shape } = o.at(1);
    const [exponent] = values;
    if (traced || values.some((value) => value !== exponent)) {
      if (!o.constant(0).values.every((base) => base > 0))
        throw new Misuse("has varying exponents of a base that is not positive");
      return math.map("Exp", math.mul(o.at(1), math.map("Log", o.x)));
    }
    const x = expanded(o.x, broadcast([o.x.shape, shape]));
    return exponent === 2 ? math.mul(x, x) : math.map({ kind: "power", exponent }, x);
  },
  Sum: (o, math) => o.all.reduce((a, b) => math.add(a, b)),
  Mean: (o, math) =>
    math.mul(
      o.all.reduce((a, b) => math.add(a, b)),
      1 / o.all.length,
    ),
  Max: (o, math) => o.all.reduce((a, b) => math.extreme("Max", a, b)),
  Min: (o, math) => o.all.reduce((a, b) => math.extreme("Min", a, b)),
  Clip: (o, math) =>
    math.clamp(o.x, o.list("min", 1)?.[0] ?? -Infinity, o.list("max", 2)?.[0] ?? Infinity),
  Equal: (o, math) => math.equal(o.x, o.at(1)),
  Where: (o, math) => math.where(o.x, o.at(1), o.at(2)),
  Not: (o, math) => math.map("Equal", o.x, 0),
  And: (o, math) => math.map("Min", o.x, o.at(1)),
  Or: (o, math) => math.map("Max", o.x, o.at(1)),
  Xor: (o, math) => differs(math, o.x, o.at(1)),
  IsNaN: (o, math) => differs(math, o.x, o.x),
  IsInf(o, math) {
    o.only("detect_negative", "1");
    o.only("detect_positive", "1");
    return math.map("Equal", math.map("Abs", o.x), Infinity);
  },
  Cast(o, math) {
    const to = o.number("to", 0);
    if (to === BOOL) return differs(math, o.x, 0);
    if (!isWhole(to) && to !== FLOAT && to !== DOUBLE)
      throw new Misuse("makes a type other than float32 or float64");
    return isWhole(to) && !o.x.whole ? math.truncate(o.x) : o.x;
  },
  CastLike: (o, math) => (o.at(1).whole && !o.x.whole ? math.truncate(o.x) : o.x),

  ...Object.fromEntries(
    Object.entries(REDUCTIONS).map(([name, reduce]): [string, Operators[string]] => [
      name,
      (o, math) => {
        const given = o.list("axes", 1) ?? [];
        const isAll = given.length === 0 && !o.number("noop_with_empty_axes", 0);
        const axes = isAll ? range(o.x.shape.length) : given.map((axis) => axisIn(o.x.shape, axis));
        return kept(o, reduce(math, o.x, axes), axes);
      },
    ]),
  ),
  ArgMax: (o, math) => argmax(o, math, o.x),
  ArgMin: (o, math) => argmax(o, math, math.mul(o.x, -1)),
  Softmax: (o, math) => math.reduce("Softmax", o.x, softmaxAxes(o)),
  LogSoftmax: (o, math) => math.reduce("LogSoftmax", o.x, softmaxAxes(o)),
  LpNormalization(o, math) {
    o.only("p", "2");
    const norm = math.reduce("ReduceL2", o.x, [o.number("axis", -1)]);
    return math.div(o.x, math.where(norm, norm, 1));
  },
};

function differs(math: Algebra, a: Value, b: Value | number): Value {
  return math.map("Equal", math.map("Equal", a, b), 0);
}

function kept(o: Operands, y: Value, axes: readonly number[]): Value {
  const shape = y.shape.filter((_, axis) => !axes.includes(axis));
  return o.number("keepdims", 1) ? y : reshaped(y, shape);
}

function argmax(o: Operands, math: Algebra, x: Value): Value {
  if (o.number("select_last_index", 0)) throw new Misuse("gives ties to the last action");
  const axes = [axisIn(x.shape, o.number("axis", 0))];
  return kept(o, math.reduce("ArgMax", x, axes), axes);
}

/** Before operator set 13, it covers every axis from the one that is named. */
function softmaxAxes(o: Operands): number[] {
  if (o.opset >= 13) return [o.number("axis", -1)];
  return range(o.x.shape.length).slice(o.number("axis", 1));
}
