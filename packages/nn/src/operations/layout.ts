import { InputError } from "@ballast-rl/core-mdp";
import {
  axisOf,
  checkedShape,
  describe,
  type Shape,
  sameShape,
  shapeError,
  sizeOf,
  stridesOf,
} from "../shape.js";
import type { Tensor } from "../tensor.js";
import { requireTensor } from "./operand.js";
import { forEachPlane } from "./strided.js";

export function reshape(x: Tensor, wanted: Shape): Tensor {
  const free = Array.isArray(wanted) ? wanted.indexOf(-1) : -1;
  const known = checkedShape("reshape", free < 0 ? wanted : wanted.with(free, 1));
  const shape = free < 0 ? known : known.with(free, Math.floor(x.size / sizeOf(known)));
  if (sizeOf(shape) !== x.size) throw shapeError("reshape", x.shape, wanted, "differ in size");
  return viewAs(x, shape);
}

/** `reshape`, for a shape that is known to fit. */
export function viewAs(x: Tensor, shape: Shape): Tensor {
  return x.engine.tape.record(x.engine.alias(x, shape), [x], (g) => viewAs(g, x.shape));
}

export function unsqueeze(x: Tensor, axis: number): Tensor {
  const at =
    axis === x.rank || axis === -1
      ? x.rank
      : axisOf("unsqueeze", x.shape, axis < 0 ? axis + 1 : axis);
  return viewAs(x, x.shape.toSpliced(at, 0, 1));
}

export function squeeze(x: Tensor, axis: number): Tensor {
  const at = axisOf("squeeze", x.shape, axis);
  if (x.shape[at] === 1) return viewAs(x, x.shape.toSpliced(at, 1));
  throw new InputError(`squeeze: axis ${axis} of shape ${describe(x.shape)} is not of length 1.`);
}

export function transpose(x: Tensor, first: number, second: number): Tensor {
  const i = axisOf("transpose", x.shape, first);
  const j = axisOf("transpose", x.shape, second);
  const swapped = (list: Shape): Shape => list.with(i, list[j]).with(j, list[i]);
  const { engine } = x;
  const y = engine.empty(swapped(x.shape));
  const source = engine.addressOf(x);
  const out = engine.addressOf(y);
  const strides = swapped(stridesOf(x.shape));
  forEachPlane(y.shape, strides, strides, (rows, columns, from, _, to) =>
    engine.kernels.copy(
      rows.length,
      columns.length,
      source + from,
      rows.a,
      columns.a,
      out + to,
      columns.length,
    ),
  );
  return engine.tape.record(y, [x], (g) => transpose(g, i, j));
}

export function slice(x: Tensor, axis: number, start: number, end?: number): Tensor {
  const at = axisOf("slice", x.shape, axis);
  const length = x.shape[at];
  const [from, to] = [start, end ?? length].map((index) => (index < 0 ? index + length : index));
  if (
    !(Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= length)
  ) {
    throw new InputError(
      `slice: axis ${axis} of shape ${describe(x.shape)} has no range from ${start} to ${end ?? length}.`,
    );
  }
  const y = x.engine.empty(x.shape.with(at, to - from));
  copyAlong(at, to - from, x, from, y, 0);
  return x.engine.tape.record(y, [x], (g) => embed(g, x.shape, at, from));
}

export function select(x: Tensor, axis: number, index: number): Tensor {
  const length = x.shape[axisOf("select", x.shape, axis)];
  if (!(Number.isInteger(index) && index >= -length && index < length)) {
    throw new InputError(
      `select: axis ${axis} of shape ${describe(x.shape)} has no index ${index}.`,
    );
  }
  return squeeze(slice(x, axis, index, index === -1 ? length : index + 1), axis);
}

export function split(x: Tensor, parts: number | readonly number[], axis: number): Tensor[] {
  const length = x.shape[axisOf("split", x.shape, axis)];
  const lengths =
    typeof parts === "number" ? Array.from({ length: parts }, () => length / parts) : parts;
  if (
    !lengths.every((part) => Number.isInteger(part) && part >= 0) ||
    lengths.reduce((a, b) => a + b, 0) !== length
  ) {
    const wanted = typeof parts === "number" ? `${parts} equal parts` : describe(parts);
    throw new InputError(
      `split: axis ${axis} of shape ${describe(x.shape)} does not divide into ${wanted}.`,
    );
  }
  let end = 0;
  return lengths.map((part) => {
    end += part;
    return slice(x, axis, end - part, end);
  });
}

/** Joins tensors along an axis that they have. */
export function concat(tensors: readonly Tensor[], axis = 0): Tensor {
  const parts = someTensors("concat", tensors);
  const { engine, shape } = parts[0];
  const at = axisOf("concat", shape, axis);
  const starts = [0];
  for (const [index, part] of parts.entries()) {
    if (!sameShape(part.shape, shape.with(at, part.shape[at]))) {
      throw shapeError("concat", shape, part.shape, `may differ only in axis ${axis}`);
    }
    starts.push(starts[index] + part.shape[at]);
  }
  const y = engine.empty(shape.with(at, starts[parts.length]));
  for (const [index, part] of parts.entries())
    copyAlong(at, part.shape[at], part, 0, y, starts[index]);
  return engine.tape.record(y, parts, (g, index) => slice(g, at, starts[index], starts[index + 1]));
}

/** Joins tensors of one shape along a new axis. */
export function stack(tensors: readonly Tensor[], axis = 0): Tensor {
  const parts = someTensors("stack", tensors);
  const other = parts.find((part) => !sameShape(part.shape, parts[0].shape));
  if (other) throw shapeError("stack", parts[0].shape, other.shape, "differ");
  return concat(
    parts.map((part) => unsqueeze(part, axis)),
    axis,
  );
}

function someTensors(operation: string, tensors: readonly Tensor[]): Tensor[] {
  if (Array.isArray(tensors) && tensors.length > 0)
    return tensors.map((part) => requireTensor(operation, part));
  throw new InputError(`${operation} takes a list of one tensor or more.`);
}

/** Zeros, with `x` in the place that a slice took it from. */
function embed(x: Tensor, shape: Shape, axis: number, start: number): Tensor {
  const y = x.engine.full(shape, 0);
  copyAlong(axis, x.shape[axis], x, 0, y, start);
  return x.engine.tape.record(y, [x], (g) => slice(g, axis, start, start + x.shape[axis]));
}

function copyAlong(
  axis: number,
  length: number,
  source: Tensor,
  from: number,
  target: Tensor,
  to: number,
): void {
  const { engine, shape } = target;
  const inner = sizeOf(shape, axis + 1);
  engine.kernels.copy(
    sizeOf(shape, 0, axis),
    length * inner,
    engine.addressOf(source) + from * inner,
    source.shape[axis] * inner,
    1,
    engine.addressOf(target) + to * inner,
    shape[axis] * inner,
  );
}
