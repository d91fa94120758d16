import { InputError } from "@ballast-rl/core-mdp";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import { kindOf } from "./operations/operand.js";
import { describe, type Shape, sizeOf } from "./shape.js";

/** A number, a plain or typed array of them, or arrays of those to any depth. */
export type Values = number | ArrayLike<number> | readonly Values[];

/** Values row by row, and the shape of their nesting. */
export function flattened(values: Values): { flat: ArrayLike<number>; shape: Shape } {
  if (ArrayBuffer.isView(values) && isArrayLike(values))
    return { flat: values, shape: [values.length] };
  const shape: number[] = [];
  for (let first: unknown = values; isArrayLike(first); first = first[0]) shape.push(first.length);

  const flat = new Array<number>(sizeOf(shape));
  let count = 0;
  function visit(part: unknown, depth: number): void {
    if (depth === shape.length && typeof part === "number") flat[count++] = part;
    else if (isArrayLike(part) && part.length === shape[depth]) {
      for (let i = 0; i < part.length; i++) visit(part[i], depth + 1);
    } else {
      const found = isArrayLike(part) ? `a list of ${part.length}` : kindOf(part);
      const wanted = depth === shape.length ? "a number" : `a list of ${shape[depth]}`;
      throw new InputError(
        `tensor: values of shape ${describe(shape)} have ${found} where ${wanted} belongs, after ${count} numbers.`,
      );
    }
  }
  visit(values, 0);
  return { flat, shape };
}
