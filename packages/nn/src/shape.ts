import { InputError } from "@ballast-rl/core-mdp";

/** The length of each axis. The last varies fastest in memory, and a scalar has none. */
export type Shape = readonly number[];

/** The number of elements in the axes from `start` up to `end`. */
export function sizeOf(shape: Shape, start = 0, end = shape.length): number {
  let size = 1;
  for (let axis = start; axis < end; axis++) size *= shape[axis];
  return size;
}

export function sameShape(a: Shape, b: Shape): boolean {
  if (a.length !== b.length) return false;
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

export function describe(shape: Shape): string {
  return `[${shape.join(", ")}]`;
}

export function shapeError(operation: string, a: Shape, b: Shape, reason: string): InputError {
  return new InputError(`${operation}: shapes ${describe(a)} and ${describe(b)} ${reason}.`);
}

/** Checks a caller's shape, and copies it so that they cannot change a tensor's. */
export function checkedShape(operation: string, shape: Shape): Shape {
  if (
    Array.isArray(shape) &&
    shape.every((length) => Number.isSafeInteger(length) && length >= 0)
  ) {
    return shape.slice();
  }
  const given = Array.isArray(shape) ? describe(shape) : String(shape);
  throw new InputError(`${operation}: a shape is a list of whole numbers from 0, not ${given}.`);
}

/** An axis counted from the front. A negative one counts from the back. */
export function axisOf(operation: string, shape: Shape, axis: number): number {
  if (Number.isInteger(axis) && axis >= -shape.length && axis < shape.length) {
    return axis < 0 ? axis + shape.length : axis;
  }
  throw new InputError(
    `${operation}: shape ${describe(shape)} has no axis ${typeof axis === "object" ? JSON.stringify(axis) : axis}.`,
  );
}

/** The shape that both stretch to by NumPy's rule, if there is one. */
export function broadcastShape(a: Shape, b: Shape): Shape | undefined {
  if (a.length < b.length) return broadcastShape(b, a);
  const shape = a.slice();
  for (let i = 0, axis = a.length - b.length; i < b.length; i++, axis++) {
    if (a[axis] === 1) shape[axis] = b[i];
    else if (b[i] !== 1 && b[i] !== a[axis]) return undefined;
  }
  return shape;
}

/** The floats between neighbours along each of `rank` axes: 0 along those that are stretched. */
export function stridesOf(shape: Shape, rank = shape.length): number[] {
  const strides = new Array<number>(rank);
  for (let back = 1, stride = 1; back <= rank; back++) {
    const length = back <= shape.length ? shape[shape.length - back] : 1;
    strides[rank - back] = length === 1 ? 0 : stride;
    stride *= length;
  }
  return strides;
}
