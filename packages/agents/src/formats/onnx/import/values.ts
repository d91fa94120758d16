/** The tensors of a model that is being traced, and the ways to rearrange them. */
import { sizeOf } from "@ballast-rl/nn";
import { type NumericArray, requireSmall } from "../../../policy/imported.js";
import { MAX_RANK } from "../model.js";

/**
 * A constant holds its numbers. A `traced` tensor depends on an input, and holds the id of each
 * of its elements in a `Program`, so that rearranging either is the same work and costs nothing later.
 */
export interface Value extends NumericArray {
  readonly traced?: boolean | undefined;
  /** Whether its type is an integer or a boolean. */
  readonly whole?: boolean | undefined;
}

export type Shape = readonly number[];

/** A known operator, used in a way that is not supported. Its message completes "Its … operator". */
export class Misuse extends Error {}

export function scalar(value: number): Value {
  return { shape: [], values: Float64Array.of(value) };
}

export function vector(values: ArrayLike<number>): Value {
  return { shape: [values.length], values: Float64Array.from(values) };
}

export function range(count: number, first = 0, step = 1): number[] {
  return Array.from(blank([count]), (_, i) => first + i * step);
}

/** Checked first, so that a small file cannot ask for a vast tensor. */
export function blank(shape: Shape): Float64Array {
  if (shape.length > MAX_RANK || !shape.every((length) => Number.isInteger(length) && length >= 0))
    throw new Misuse(`makes a tensor of shape [${shape.slice(0, MAX_RANK + 1)}]`);
  requireSmall(sizeOf(shape) * Float32Array.BYTES_PER_ELEMENT, "Its network");
  return new Float64Array(sizeOf(shape));
}

export function axisIn({ length: rank }: Shape, axis: number): number {
  if (!(axis >= -rank && axis < rank)) throw new Misuse(`names axis ${axis} of ${rank}`);
  return axis < 0 ? axis + rank : axis;
}

export function reshaped(x: Value, shape: Shape): Value {
  const fits = shape.length <= MAX_RANK && shape.every((n) => Number.isInteger(n) && n >= 0);
  if (!fits || sizeOf(shape) !== x.values.length)
    throw new Misuse(`makes [${shape.slice(0, MAX_RANK + 1)}] of [${x.shape}]`);
  return { ...x, shape };
}

/** By NumPy's rule. */
export function broadcast(shapes: readonly Shape[]): number[] {
  const rank = Math.max(0, ...shapes.map(({ length }) => length));
  return range(rank, -rank).map(
    (axis) => shapes.map((shape) => shape.at(axis) ?? 1).find((length) => length !== 1) ?? 1,
  );
}

export function expanded(x: Value, shape: Shape): Value {
  if (String(shape) === String(x.shape)) return x;
  const own = range(shape.length, -shape.length).map((axis) => x.shape.at(axis) ?? 1);
  if (x.shape.length > shape.length || own.some((n, axis) => n !== 1 && n !== shape[axis]))
    throw new Misuse(`has a tensor of shape [${x.shape}] beside one of [${shape}]`);
  const strides = stridesOf(own).map((stride, axis) => (own[axis] === 1 ? 0 : stride));
  return strided(x, shape, strides);
}

/** Axis i of the result is `order[i]` of x. By default they are reversed. */
export function permuted(x: Value, order = range(x.shape.length).reverse()): Value {
  if (String(order.toSorted()) !== String(range(x.shape.length)))
    throw new Misuse(`reorders the axes of [${x.shape}] as [${order}]`);
  const strides = stridesOf(x.shape);
  const reordered = (list: Shape): Shape => order.map((axis) => list[axis]);
  return strided(x, reordered(x.shape), reordered(strides));
}

/** The positions along an axis that `indices` lists. A negative one counts from the back. */
export function taken(x: Value, axis: number, indices: ArrayLike<number>): Value {
  const at = axisIn(x.shape, axis);
  const [length, inner] = [x.shape[at], sizeOf(x.shape, at + 1)];
  const shape = x.shape.with(at, indices.length);
  const values = blank(shape);
  for (let i = 0; i * inner < values.length; i++) {
    const index = positionIn(length, indices[i % indices.length]);
    const from = (Math.floor(i / indices.length) * length + index) * inner;
    for (let j = 0; j < inner; j++) values[i * inner + j] = x.values[from + j];
  }
  return { ...x, shape, values };
}

export function positionIn(length: number, index: number): number {
  if (!(Number.isInteger(index) && index >= -length && index < length))
    throw new Misuse(`takes index ${index} of ${length}`);
  return index < 0 ? index + length : index;
}

/** Parts of these lengths. */
export function split(x: Value, axis: number, lengths: readonly number[]): Value[] {
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return taken(x, axis, range(length, end - length));
  });
}

/** All must be constants, or all traced. */
export function joined(parts: readonly Value[], axis: number): Value {
  const [first] = parts;
  const at = axisIn(first.shape, axis);
  const other = parts.find(
    ({ shape }) => String(shape) !== String(first.shape.with(at, shape[at])),
  );
  if (other) throw new Misuse(`joins tensors of shapes [${first.shape}] and [${other.shape}]`);
  const shape = first.shape.with(
    at,
    parts.reduce((sum, part) => sum + part.shape[at], 0),
  );
  const values = blank(shape);
  for (let row = 0, end = 0; end < values.length; row++) {
    for (const part of parts) {
      const length = sizeOf(part.shape, at);
      values.set(part.values.subarray(row * length, (row + 1) * length), end);
      end += length;
    }
  }
  return { ...first, shape, values };
}

export function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function stridesOf(shape: Shape): number[] {
  return shape.map((_, axis) => sizeOf(shape, axis + 1));
}

function strided(x: Value, shape: Shape, strides: Shape): Value {
  const values = blank(shape);
  for (let i = 0; i < values.length; i++) {
    let from = 0;
    for (let axis = shape.length - 1, rest = i; axis >= 0; axis--) {
      from += (rest % shape[axis]) * strides[axis];
      rest = Math.floor(rest / shape[axis]);
    }
    values[i] = x.values[from];
  }
  return { ...x, shape, values };
}
