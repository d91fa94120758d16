import type { Shape } from "../shape.js";

/** An axis of a result, with the floats that one step along it moves in each of two operands. */
export interface Axis {
  readonly length: number;
  readonly a: number;
  readonly b: number;
}

/** Receives a result's last two axes, and where this plane starts in the operands and the result. */
type Visit = (rows: Axis, columns: Axis, a: number, b: number, out: number) => void;

const SINGLE: Axis = { length: 1, a: 0, b: 0 };

/** Covers a result with as few matrices as the operands' strides allow, since kernels take matrices. */
export function forEachPlane(
  shape: Shape,
  aStrides: readonly number[],
  bStrides: readonly number[],
  visit: Visit,
): void {
  // Innermost first.
  const axes: Axis[] = [];
  for (let i = shape.length - 1; i >= 0; i--) {
    const axis = { length: shape[i], a: aStrides[i], b: bStrides[i] };
    if (axis.length === 0) return;
    if (axis.length === 1) continue;
    const inner = axes.at(-1);
    if (inner && axis.a === inner.a * inner.length && axis.b === inner.b * inner.length) {
      axes[axes.length - 1] = { length: axis.length * inner.length, a: inner.a, b: inner.b };
    } else axes.push(axis);
  }

  const [columns = SINGLE, rows = SINGLE] = axes;
  let out = 0;
  function walk(depth: number, a: number, b: number): void {
    if (depth < 2) {
      visit(rows, columns, a, b, out);
      out += rows.length * columns.length;
      return;
    }
    const axis = axes[depth];
    for (let i = 0; i < axis.length; i++) walk(depth - 1, a + i * axis.a, b + i * axis.b);
  }
  walk(axes.length - 1, 0, 0);
}
