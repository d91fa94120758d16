/** Operators that rearrange a tensor or compute a shape, and leave every number as it is. */

import { sizeOf } from "@ballast-rl/nn";
import { type NumericArray, transposed } from "../../policy/imported.js";
import { Misuse } from "./chain.js";
import { DOUBLE, FLOAT, INT32, INT64, MAX_RANK } from "./graph.js";
import type { Operands, Value } from "./operands.js";

export const SHAPE_OPERATORS: Readonly<Record<string, (operands: Operands) => Value>> = {
  Identity: (operands) => reshaped(operands, (shape) => shape),
  Cast(operands) {
    const value = operands.isChain(0) ? operands.chain() : operands.constant(0);
    const isWhole = "layers" in value ? value.argmax : value.values.every(Number.isInteger);
    const to = operands.number("to", 0);
    if (![FLOAT, DOUBLE, ...(isWhole ? [INT32, INT64] : [])].includes(to))
      throw new Misuse("rounds its input");
    return value;
  },
  Constant({ node }) {
    const [value] = Object.values(node.attributes);
    if (value === undefined) throw new Misuse("holds no numbers");
    return typeof value === "object" ? value : { ...vectorOf([Number(value)]), shape: [] };
  },
  Flatten: (operands) =>
    reshaped(operands, (shape) => {
      const axis = operands.number("axis", 1);
      return [sizeOf(shape.slice(0, axis)), sizeOf(shape.slice(axis))];
    }),
  Reshape: (operands) =>
    reshaped(operands, (shape) => {
      const wanted = shortList(operands, "shape").map((length, axis) => length || shape[axis]);
      return wanted.map((length) => (length < 0 ? sizeOf(shape) / -sizeOf(wanted) : length));
    }),
  Expand: (operands) =>
    reshaped(operands, (shape) => broadcast([shape, shortList(operands, "shape")])),
  Squeeze: (operands) =>
    reshaped(operands, (shape) => {
      const axes = operands.list(1, "axes");
      const isNamed = (axis: number): boolean =>
        !axes || axes.includes(axis) || axes.includes(axis - shape.length);
      return shape.filter((length, axis) => length !== 1 || !isNamed(axis));
    }),
  Unsqueeze: (operands) =>
    reshaped(operands, (shape) => {
      const axes = shortList(operands, "axes");
      const rank = shape.length + axes.length;
      let next = 0;
      return Array.from({ length: rank }, (_, axis) =>
        axes.includes(axis) || axes.includes(axis - rank) ? 1 : shape[next++],
      );
    }),
  Transpose(operands) {
    if (operands.isChain(0) || operands.constant(0).shape.length !== 2)
      throw new Misuse("is applied to more than a matrix of weights");
    const matrix = operands.constant(0);
    return operands.list(1, "perm")?.[0] === 0 ? matrix : transposed(matrix);
  },
  Gather(operands) {
    const [{ values }, indices] = [shapeVector(operands, 0), shapeVector(operands, 1)];
    return { ...indices, values: indices.values.map((index) => values.at(index) ?? NaN) };
  },
  Concat: (operands) =>
    vectorOf(operands.inputs.flatMap((_, i) => Array.from(shapeVector(operands, i).values))),
};

export function vectorOf(values: readonly number[]): NumericArray {
  return { shape: [values.length], values: Float64Array.from(values) };
}

/** By NumPy's rule. */
export function broadcast(shapes: readonly (readonly number[])[]): number[] {
  const rank = Math.max(0, ...shapes.map(({ length }) => length));
  return Array.from({ length: rank }, (_, axis) =>
    Math.max(...shapes.map((shape) => shape.at(axis - rank) ?? 1)),
  );
}

function reshaped(
  operands: Operands,
  change: (shape: readonly number[]) => readonly number[],
): Value {
  const value = operands.isChain(0) ? operands.chain() : operands.constant(0);
  const shape = change(value.shape);
  if (sizeOf(shape) !== sizeOf(value.shape) || shape.length > MAX_RANK)
    throw new Misuse(`makes [${shape}] of [${value.shape}]`);
  return { ...value, shape };
}

function shortList(operands: Operands, attribute: string): number[] {
  const list = operands.list(1, attribute);
  if (!list || list.length > MAX_RANK) throw new Misuse(`has no usable ${attribute}`);
  return list;
}

function shapeVector(operands: Operands, position: number): NumericArray {
  const value = operands.inputs[position];
  if (value && "values" in value && value.shape.length < 2 && value.values.length <= MAX_RANK)
    return value;
  throw new Misuse("is applied to more than a shape");
}
