import { InputError } from "@ballast-rl/core-mdp";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import { axisOf, describe, type Shape, sameShape, shapeError, sizeOf } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { kindOf, requireTensor } from "./operand.js";

/** Whole numbers from 0. No gradient flows to them. */
export type Indices = Tensor | ArrayLike<number>;

export function gather(x: Tensor, axis: number, indices: Tensor, name = "gather"): Tensor {
  const at = axisOf(name, x.shape, axis);
  const { shape } = requireTensor(name, indices);
  if (!sameShape(shape, x.shape.with(at, shape[at]))) {
    throw shapeError(name, x.shape, shape, `may differ only in axis ${axis}`);
  }
  const length = x.shape[at];
  const inner = sizeOf(shape, at + 1);
  const positions = checkedIndices(name, indices, length);
  for (let i = 0, start = 0; i < positions.length; start += length * inner) {
    for (let row = 0; row < shape[at]; row++) {
      for (let j = 0; j < inner; j++, i++) positions[i] = start + positions[i] * inner + j;
    }
  }
  return collect(x, positions, 1, shape);
}

export function pick(x: Tensor, indices: Indices, name = "pick"): Tensor {
  const length = x.shape[axisOf(name, x.shape, -1)];
  const shape = x.shape.slice(0, -1);
  const given = shapeOfIndices(name, indices);
  if (isArrayLike(indices) ? given[0] !== sizeOf(shape) : !sameShape(given, shape)) {
    throw shapeError(name, x.shape, given, "do not give one index to each row");
  }
  const positions = checkedIndices(name, indices, length);
  for (let row = 0; row < positions.length; row++) positions[row] += row * length;
  return collect(x, positions, 1, shape);
}

export function take(x: Tensor, axis: number, indices: Indices): Tensor {
  const at = axisOf("take", x.shape, axis);
  const shape = x.shape.slice(0, at).concat(shapeOfIndices("take", indices), x.shape.slice(at + 1));
  const positions = checkedIndices("take", indices, x.shape[at]);
  const inner = sizeOf(x.shape, at + 1);
  const [count, outer] = [positions.length, sizeOf(x.shape, 0, at)];
  for (let i = 0; i < count; i++) positions[i] *= inner;
  for (let i = count; i < outer * count; i++)
    positions.push(positions[i - count] + x.shape[at] * inner);
  return collect(x, outer === 0 ? [] : positions, inner, shape);
}

export function shapeOfIndices(operation: string, indices: Indices): Shape {
  return isArrayLike(indices) ? [indices.length] : requireTensor(operation, indices).shape;
}

/** A plain array, which costs far less to make than a typed one. */
export function checkedIndices(operation: string, indices: Indices, length: number): number[] {
  const values = isArrayLike(indices) ? indices : indices.engine.valuesOf(indices);
  const checked = new Array<number>(values.length);
  for (let i = 0; i < values.length; i++) {
    checked[i] = values[i] | 0;
    if (checked[i] !== values[i] || checked[i] < 0 || checked[i] >= length) {
      throw new InputError(
        `${operation}: an index must be a whole number from 0 to ${length - 1}, not ${typeof values[i] === "number" ? values[i] : kindOf(values[i])}.`,
      );
    }
  }
  return checked;
}

/** The first index of the largest element (`sign` 1) or the smallest (−1). NaN beats every number. */
export function indexOfExtreme(name: string, x: Tensor, axis: number, sign: 1 | -1): Tensor {
  const at = axisOf(name, x.shape, axis);
  const length = x.shape[at];
  if (length === 0)
    throw new InputError(`${name}: shape ${describe(x.shape)} has no elements to choose from.`);
  const inner = sizeOf(x.shape, at + 1);
  const y = x.engine.empty(x.shape.toSpliced(at, 1));
  const { floats } = x.engine.heap;
  const source = x.engine.addressOf(x);
  const out = x.engine.addressOf(y);
  for (let i = 0; i < y.size; i++) {
    const start = source + (i - (i % inner)) * length + (i % inner);
    let best = sign * floats[start];
    floats[out + i] = 0;
    for (let k = 1; k < length && !Number.isNaN(best); k++) {
      const value = sign * floats[start + k * inner];
      if (value <= best) continue;
      best = value;
      floats[out + i] = k;
    }
  }
  return y;
}

/** Stable, with NaN last. */
export function argsort(name: string, x: Tensor, axis: number): Tensor {
  const at = axisOf(name, x.shape, axis);
  const length = x.shape[at];
  if (length > 2 ** 24) throw new InputError(`${name}: float32 cannot hold an index above 2^24.`);
  const inner = sizeOf(x.shape, at + 1);
  const y = x.engine.empty(x.shape);
  const values = x.engine.valuesOf(x);
  const out = x.engine.valuesOf(y);
  for (let i = 0; i < x.size / length; i++) {
    const start = (i - (i % inner)) * length + (i % inner);
    const order = Array.from({ length }, (_, k) => k);
    order.sort((a, b) => ascending(values[start + a * inner], values[start + b * inner]));
    for (let k = 0; k < length; k++) out[start + k * inner] = order[k];
  }
  return y;
}

function ascending(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The runs of `width` elements that start at each position. */
function collect(x: Tensor, positions: readonly number[], width: number, shape: Shape): Tensor {
  const y = x.engine.empty(shape);
  const { floats } = x.engine.heap;
  const source = x.engine.addressOf(x);
  let out = x.engine.addressOf(y);
  for (const position of positions) {
    for (let j = 0; j < width; j++) floats[out++] = floats[source + position + j];
  }
  return x.engine.tape.record(y, [x], (g) => scatter(g, positions, width, x.shape));
}

/** The transpose of `collect`: adds each run to its position. */
function scatter(x: Tensor, positions: readonly number[], width: number, shape: Shape): Tensor {
  const y = x.engine.full(shape, 0);
  const { floats } = x.engine.heap;
  const out = x.engine.addressOf(y);
  let source = x.engine.addressOf(x);
  for (const position of positions) {
    for (let j = 0; j < width; j++) floats[out + position + j] += floats[source++];
  }
  return x.engine.tape.record(y, [x], (g) => collect(g, positions, width, x.shape));
}
