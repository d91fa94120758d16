import { InputError } from "@ballast-rl/core-mdp";
import { Binary } from "../engine/kernels.js";
import { broadcastShape, type Shape, sameShape, shapeError, stridesOf } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { type Operand, tensorBeside } from "./operand.js";
import { forEachPlane } from "./strided.js";

/** From the gradient `g` at y = f(a, b), that at one operand, before stretched axes are summed. */
type Rule = (g: Tensor, a: Tensor, b: Tensor, y: Tensor) => Tensor;

/** A function of two numbers. Without rules it is constant almost everywhere. */
export interface BinaryFunction {
  readonly name: string;
  readonly kernel: Binary;
  readonly rules: readonly Rule[];
}

export function define(name: string, kernel: Binary, ...rules: Rule[]): BinaryFunction {
  return { name, kernel, rules };
}

/** 1 where a is larger, 0 where b is, and a half where they tie. */
function shareOfLarger(a: Tensor, b: Tensor): Tensor {
  return a.greater(b).add(a.greaterEqual(b)).mul(0.5);
}

export const ADD = define(
  "add",
  Binary.Add,
  (g) => g,
  (g) => g,
);
export const SUB = define(
  "sub",
  Binary.Sub,
  (g) => g,
  (g) => g.neg(),
);
export const MUL = define(
  "mul",
  Binary.Mul,
  (g, _, b) => g.mul(b),
  (g, a) => g.mul(a),
);
export const DIV = define(
  "div",
  Binary.Div,
  (g, _, b) => g.div(b),
  (g, _, b, y) => g.mul(y).div(b).neg(),
);
export const MAXIMUM = define(
  "maximum",
  Binary.Maximum,
  (g, a, b) => g.mul(shareOfLarger(a, b)),
  (g, a, b) => g.mul(shareOfLarger(b, a)),
);
export const MINIMUM = define(
  "minimum",
  Binary.Minimum,
  (g, a, b) => g.mul(shareOfLarger(b, a)),
  (g, a, b) => g.mul(shareOfLarger(a, b)),
);
// A value exactly on its bound keeps its whole gradient, so that it can move back inside.
const RAISE = define(
  "clamp",
  Binary.Maximum,
  (g, x, low) => binary(MASK, g, x.greaterEqual(low)),
  (g, x, low) => binary(MASK, g, x.less(low)),
);
const LOWER = define(
  "clamp",
  Binary.Minimum,
  (g, x, high) => binary(MASK, g, x.lessEqual(high)),
  (g, x, high) => binary(MASK, g, x.greater(high)),
);
export const MASK: BinaryFunction = define("where", Binary.Mask, (g, _, keep) =>
  binary(MASK, g, keep),
);
export const GREATER = define("greater", Binary.Greater);
export const GREATER_EQUAL = define("greaterEqual", Binary.AtLeast);
export const EQUAL = define("equal", Binary.Equal);
export const LESS = define("less", Binary.Greater);
export const LESS_EQUAL = define("lessEqual", Binary.AtLeast);

/** f(a, b) for each pair of elements, after both are stretched to one shape. */
export function binary(f: BinaryFunction, a: Tensor, operand: Operand): Tensor {
  const b = tensorBeside(f.name, a, operand);
  const shape =
    b.rank === 0 || sameShape(a.shape, b.shape) ? a.shape : broadcastShape(a.shape, b.shape);
  if (!shape) throw shapeError(f.name, a.shape, b.shape, "do not broadcast");
  const y =
    f === LESS || f === LESS_EQUAL
      ? combine(f.kernel, b, a, shape)
      : combine(f.kernel, a, b, shape);
  if (f.rules.length === 0) return y;
  return a.engine.tape.record(y, [a, b], (g, index) => {
    const stretched = f.rules[index]?.(g, a, b, y);
    return stretched && sumTo(stretched, index === 0 ? a.shape : b.shape);
  });
}

export function clamp(x: Tensor, low: Operand, high: Operand): Tensor {
  if (typeof low === "number" && typeof high === "number" && !(low <= high)) {
    throw new InputError(`clamp: the lower bound ${low} is not at most the upper bound ${high}.`);
  }
  return binary(LOWER, binary(RAISE, x, low), high);
}

export function broadcastTo(x: Tensor, shape: Shape): Tensor {
  if (sameShape(x.shape, shape)) return x.reshape(shape);
  const joint = broadcastShape(x.shape, shape);
  if (!joint || !sameShape(joint, shape)) {
    throw shapeError("broadcastTo", x.shape, shape, "differ in an axis that cannot stretch");
  }
  // max(x, x) is a copy, by a kernel that stretches.
  return x.engine.tape.record(combine(Binary.Maximum, x, x, shape), [x], (g) => sumTo(g, x.shape));
}

/** Undoes a broadcast in a gradient. */
export function sumTo(gradient: Tensor, shape: Shape): Tensor {
  if (sameShape(gradient.shape, shape)) return gradient;
  const added = gradient.rank - shape.length;
  const stretched: number[] = [];
  gradient.shape.forEach((length, axis) => {
    if (length !== (axis < added ? 1 : shape[axis - added])) stretched.push(axis);
  });
  return gradient.sum(stretched).reshape(shape);
}

function combine(kernel: Binary, a: Tensor, b: Tensor, shape: Shape): Tensor {
  const { engine } = a;
  const left = engine.addressOf(a);
  const right = engine.addressOf(b);
  const y = engine.empty(shape);
  const out = engine.addressOf(y);
  const { size } = y;
  if ((a.size === size || a.size === 1) && (b.size === size || b.size === 1)) {
    const aStep = a.size === 1 ? 0 : 1;
    const bStep = b.size === 1 ? 0 : 1;
    engine.kernels.binary(kernel, 1, size, left, 0, aStep, right, 0, bStep, out);
    return y;
  }
  forEachPlane(
    shape,
    stridesOf(a.shape, y.rank),
    stridesOf(b.shape, y.rank),
    (rows, columns, aStart, bStart, start) =>
      engine.kernels.binary(
        kernel,
        rows.length,
        columns.length,
        left + aStart,
        rows.a,
        columns.a,
        right + bStart,
        rows.b,
        columns.b,
        out + start,
      ),
  );
  return y;
}
