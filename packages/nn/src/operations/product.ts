import { Unary } from "../engine/kernels.js";
import { broadcastShape, type Shape, shapeError, sizeOf } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { sumTo } from "./binary.js";
import { viewAs } from "./layout.js";
import { requireTensor } from "./operand.js";
import { ACTIVATIONS, unary } from "./unary.js";
import { packRows, unpackRows } from "./zero-rows.js";

/** What a layer applies to its sums. */
export type Activation = "identity" | keyof typeof ACTIVATIONS;

/** By NumPy's rules for vectors and for leading axes. */
export function matmul(a: Tensor, b: Tensor): Tensor {
  requireTensor("matmul", b);
  if (a.rank === 0 || b.rank === 0 || a.shape[a.rank - 1] !== b.shape[Math.max(0, b.rank - 2)]) {
    throw shapeError("matmul", a.shape, b.shape, "differ in the axis that is summed over");
  }
  if (b.rank === 1) return matmul(a, b.unsqueeze(1)).squeeze(-1);
  if (b.rank === 2) return affine(a, b, undefined, "identity");
  if (a.rank === 1) return matmul(a.unsqueeze(0), b).squeeze(-2);

  const batch = broadcastShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
  if (!batch)
    throw shapeError("matmul", a.shape, b.shape, "have leading axes that do not broadcast");
  const stacked = (x: Tensor): Tensor => {
    const matrix = x.shape.slice(-2);
    return viewAs(x.broadcastTo([...batch, ...matrix]), [sizeOf(batch), ...matrix]);
  };
  const y = product(stacked(a), false, stacked(b), false);
  return viewAs(y, [...batch, ...y.shape.slice(1)]);
}

/**
 * activation(x · weight + bias), in one pass. Either the weight is a matrix, or it and the bias
 * have a first axis of members, which `x` has too or shares.
 */
export function affine(
  x: Tensor,
  weight: Tensor,
  bias: Tensor | undefined,
  activation: Activation,
): Tensor {
  if (weight.rank === 2 && x.rank !== 2) {
    const rows = viewAs(x, [sizeOf(x.shape, 0, x.rank - 1), weight.shape[0]]);
    const shape = x.shape.slice();
    shape[x.rank - 1] = weight.shape[1];
    return viewAs(affine(rows, weight, bias, activation), shape);
  }
  if (activation === "identity") return product(x, false, weight, false, bias);

  const f = ACTIVATIONS[activation];
  const { tape } = x.engine;
  if (f.needsInput && (tape.follows(x) || tape.follows(weight) || (bias && tape.follows(bias)))) {
    return unary(f, product(x, false, weight, false, bias));
  }
  // Recorded as two steps. `sums` already holds the activations, but no VJP reads its values.
  const sums = product(x, false, weight, false, bias, f.kernel);
  const y = x.engine.alias(sums, sums.shape);
  return tape.record(y, [sums], (g) => f.vjp(g, sums, y));
}

/** a · b + bias for matrices or stacks of them, either of which may be read transposed. */
function product(
  a: Tensor,
  turnA: boolean,
  b: Tensor,
  turnB: boolean,
  bias?: Tensor,
  activation = Unary.Identity,
): Tensor {
  const { engine } = a;
  const aWidth = a.shape[a.rank - 1];
  const bWidth = b.shape[b.rank - 1];
  const rows = turnA ? aWidth : a.shape[a.rank - 2];
  const depth = turnA ? a.shape[a.rank - 2] : aWidth;
  const columns = turnB ? b.shape[b.rank - 2] : bWidth;
  const members = a.rank === 3 ? a.shape[0] : b.rank === 3 ? b.shape[0] : undefined;
  const shape: Shape = members === undefined ? [rows, columns] : [members, rows, columns];
  const y = engine.empty(shape);
  for (let member = 0; member < (members ?? 1) && y.size > 0; member++) {
    const left = engine.addressOf(a) + (a.rank === 3 ? member * rows * depth : 0);
    const out = engine.addressOf(y) + member * rows * columns;
    // Only a gradient is multiplied by a transpose, and only a gradient is likely to have rows of zeros.
    const packed = turnB && !turnA ? packRows(engine, left, rows, depth, columns) : undefined;
    engine.kernels.matmul(
      packed?.rows.length ?? rows,
      columns,
      depth,
      packed?.address ?? left,
      turnA ? 1 : aWidth,
      turnA ? aWidth : 1,
      engine.addressOf(b) + (b.rank === 3 ? member * depth * columns : 0),
      turnB ? 1 : bWidth,
      turnB ? bWidth : 1,
      bias ? engine.addressOf(bias) + member * columns : 0,
      0,
      out,
      columns,
      activation,
    );
    if (packed) unpackRows(engine, packed.rows, out, rows, columns);
  }
  return engine.tape.record(y, bias ? [a, b, bias] : [a, b], (g, index) => {
    if (index === 2) return g.sum(-2);
    if (index === 0)
      return sumTo(turnA ? product(b, turnB, g, true) : product(g, false, b, !turnB), a.shape);
    return sumTo(turnB ? product(g, true, a, turnA) : product(a, !turnA, g, false), b.shape);
  });
}
