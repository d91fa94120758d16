/** Arithmetic on tensors that may be traced. What a perceptron could do is recorded as its layers. */
import { type Activation, sizeOf } from "@ballast-rl/nn";
import type { Elementwise, Operation, Rowwise } from "../../../policy/operations.js";
import type { Program, Weighted } from "./program.js";
import {
  axisIn,
  broadcast,
  expanded,
  joined,
  Misuse,
  permuted,
  range,
  reshaped,
  type Shape,
  sameNumbers,
  scalar,
  taken,
  type Value,
  vector,
} from "./values.js";

type Operand = Value | number;

export class Algebra {
  constructor(readonly program: Program) {}

  /** Element by element, after broadcasting. */
  map(operation: Elementwise | Operation, ...given: Operand[]): Value {
    const operands = given.map(asValue);
    const shape = broadcast(operands.map((operand) => operand.shape));
    const step = typeof operation === "string" ? { kind: operation } : operation;
    const inputs = operands.map((operand) => expanded(operand, shape));
    return reshaped(this.program.apply(step, inputs, sizeOf(shape), 1), shape);
  }

  add(a: Operand, b: Operand): Value {
    const [x, constant] = weightsAmong(a, b);
    return constant ? this.scale(x, scalar(1), constant) : this.map("Add", a, b);
  }

  sub(a: Operand, b: Operand): Value {
    const [, constant] = weightsAmong(a, b);
    return constant ? this.add(a, this.mul(b, -1)) : this.map("Sub", a, b);
  }

  mul(a: Operand, b: Operand): Value {
    const [x, constant] = weightsAmong(a, b);
    if (!constant) return this.map("Mul", a, b);
    if (constant.values.some(Boolean)) return this.scale(x, constant, scalar(0));
    return expanded(scalar(0), broadcast([x.shape, constant.shape]));
  }

  div(a: Operand, b: Operand): Value {
    const [x, divisor] = weightsAmong(a, b);
    if (x !== a || !divisor || divisor.values.includes(0)) return this.map("Div", a, b);
    const weight = { ...divisor, values: divisor.values.map((value) => 1 / value) };
    return this.scale(x, weight, scalar(0), divisor);
  }

  /** x ⊙ weight + bias for constants, with one weight for each position along the axes where they vary. */
  scale(x: Value, weight: Value, bias: Value, divisor?: Value): Value {
    const shape = broadcast([x.shape, weight.shape, bias.shape]);
    const isIdentity = weight.values.every((w) => w === 1) && !bias.values.some(Boolean);
    if (sizeOf(shape) === 0 || (isIdentity && !divisor)) return expanded(x, shape);
    const least = [weight, bias].map(unrepeated);
    const varying = broadcast([shape.map(() => 1), ...least.map((constant) => constant.shape)]);
    const spread = (constant: Value): Float64Array =>
      expanded(unrepeated(constant), varying).values;
    const step: Weighted = {
      kind: "layer",
      layer: { kind: "scale", activation: "identity" },
      width: sizeOf(varying),
      weight: spread(weight),
      bias: spread(bias),
      divisor: divisor && spread(divisor),
    };
    const axes = range(shape.length).filter((axis) => varying[axis] > 1);
    return this.along(step, expanded(x, shape), axes, true);
  }

  activate(x: Value, activation: Activation): Value {
    if (!x.traced) return this.map({ kind: "affine", weight: 1, bias: 0, activation }, x);
    const [weight, bias] = [1, 0].map((value) => Float64Array.of(value));
    const layer = { kind: "scale", activation } as const;
    return this.along({ kind: "layer", layer, width: 1, weight, bias }, x, [], true);
  }

  clamp(x: Value, low: number, high: number): Value {
    if (!(low <= high)) throw new Misuse(`has the bounds ${low} and ${high}`);
    return low === -Infinity && high === Infinity ? x : this.map({ kind: "clamp", low, high }, x);
  }

  /** The larger or the smaller of each pair. */
  extreme(kind: "Max" | "Min", a: Value, b: Value): Value {
    const [x, other] = a.traced ? [a, b] : [b, a];
    const [bound] = other.values;
    if (other.traced || !other.values.every((value) => value === bound))
      return this.map(kind, x, other);
    const all = expanded(x, broadcast([a.shape, b.shape]));
    return kind === "Max" ? this.clamp(all, bound, Infinity) : this.clamp(all, -Infinity, bound);
  }

  where(condition: Value, yes: Operand, no: Operand): Value {
    if (condition.traced) return this.map("Where", condition, yes, no);
    const options = [yes, no].map(asValue);
    const shape = broadcast([condition, ...options].map((value) => value.shape));
    const { values } = expanded(condition, shape);
    const both = this.join(
      options.map((x) => reshaped(expanded(x, shape), [values.length])),
      0,
    );
    return reshaped(
      taken(
        both,
        0,
        values.map((holds, i) => (holds ? i : i + values.length)),
      ),
      shape,
    );
  }

  /** Towards 0. */
  truncate(x: Value): Value {
    if (!x.traced) return { ...x, values: x.values.map(Math.trunc) };
    if (this.#isObservedIndex(x)) return x;
    return this.map("Mul", this.map("Sign", x), this.map("Floor", this.map("Abs", x)));
  }

  join(parts: readonly Value[], axis: number): Value {
    const isTraced = parts.some(({ traced }) => traced);
    return joined(isTraced ? parts.map((part) => this.program.lift(part)) : parts, axis);
  }

  /** A discrete observation is one-hot, which already says what its index equals. */
  equal(a: Value, b: Value): Value {
    const [x, other] = a.traced ? [a, b] : [b, a];
    if (other.traced || !this.#isObservedIndex(x)) return this.map("Equal", a, b);
    const shape = broadcast([a.shape, b.shape]);
    const [indices, numbers] = [x, other].map((operand) => expanded(operand, shape).values);
    const [zero] = this.program.lift(scalar(0)).values;
    const values = indices.map((id, i) => this.program.oneHots.get(id)?.get(numbers[i]) ?? zero);
    return { shape, values, traced: true };
  }

  /** Adds a last axis. A negative index counts from the back. */
  oneHot(indices: Value, depth: number): Value {
    const column = reshaped(indices, [...indices.shape, 1]);
    const from = (first: number): Value => this.equal(column, vector(range(depth, first)));
    const behind = from(-depth);
    const isNever = behind.traced && behind.values.every((id) => this.program.constantAt(id) === 0);
    return isNever ? from(0) : this.map("Add", from(0), behind);
  }

  #isObservedIndex({ traced, values }: Value): boolean {
    return Boolean(traced) && values.every((id) => this.program.oneHots.has(id));
  }

  /** By NumPy's rules. A constant matrix on either side is a linear layer. */
  matmul(a: Value, b: Value): Value {
    if (a.shape.length === 0 || a.shape.at(-1) !== (b.shape.at(-2) ?? b.shape[0]))
      throw new Misuse(`multiplies tensors of shapes [${a.shape}] and [${b.shape}]`);
    const depth = a.shape[a.shape.length - 1];
    if (b.shape.length === 1)
      return reshaped(this.matmul(a, reshaped(b, [depth, 1])), a.shape.slice(0, -1));
    if (a.shape.length === 1)
      return reshaped(this.matmul(reshaped(a, [1, depth]), b), b.shape.toSpliced(-2, 1));
    if (a.traced && !b.traced && b.shape.length === 2) return this.linear(a, b);
    if (b.traced && !a.traced && a.shape.length === 2)
      return swapped(this.linear(swapped(b), permuted(a)));
    const leading = broadcast([a, b].map(({ shape }) => shape.slice(0, -2)));
    const [rows, columns] = [a.shape[a.shape.length - 2], b.shape[b.shape.length - 1]];
    const product = this.program.apply(
      { kind: "matmul", rows, depth, columns },
      [a, b].map((x) => expanded(x, [...leading, ...x.shape.slice(-2)])),
      sizeOf(leading),
      rows * columns,
    );
    return reshaped(product, [...leading, rows, columns]);
  }

  /** x · weight + bias, for a weight of [inputs, outputs]. */
  linear(x: Value, { shape, values: weight }: Value, bias = scalar(0)): Value {
    const [width, outputs] = shape;
    if (shape.length !== 2 || x.shape.at(-1) !== width)
      throw new Misuse(`has weights of shape [${shape}] for a tensor of [${x.shape}]`);
    const layer = { kind: "linear", outputs, activation: "identity" } as const;
    const step = { layer, width, weight, bias: expanded(bias, [outputs]).values };
    const leading = x.shape.slice(0, -1);
    const y = this.program.apply({ kind: "layer", ...step }, [x], sizeOf(leading), outputs);
    return reshaped(y, [...leading, outputs]);
  }

  /** The axes stay, with a length of 1 unless it is a softmax. */
  reduce(kind: Rowwise, x: Value, axes: Shape): Value {
    const width = sizeOf(axes.map((axis) => x.shape[axisIn(x.shape, axis)]));
    return this.along({ kind, width }, x, axes, kind.endsWith("Softmax"));
  }

  mean(x: Value, axes: Shape): Value {
    const sum = this.reduce("ReduceSum", x, axes);
    return this.mul(sum, sum.values.length / x.values.length);
  }

  /** Applies a step across some axes, at each position along the others. */
  along(step: Operation | Weighted, x: Value, axes: Shape, keepsWidth: boolean): Value {
    const inner = axes.map((axis) => axisIn(x.shape, axis)).sort();
    const outer = range(x.shape.length).filter((axis) => !inner.includes(axis));
    const order = [...outer, ...inner];
    const rows = permuted(x, order);
    const shape = rows.shape.map((length, i) => (keepsWidth || i < outer.length ? length : 1));
    const [count, outputs] = [sizeOf(shape, 0, outer.length), sizeOf(shape, outer.length)];
    const y = reshaped(this.program.apply(step, [rows], count, outputs), shape);
    return permuted(
      y,
      order.map((_, axis) => order.indexOf(axis)),
    );
  }
}

function asValue(operand: Operand): Value {
  return typeof operand === "number" ? scalar(operand) : operand;
}

/** The traced one of a pair, and the other if it could be a layer's weights. */
function weightsAmong(...pair: [Operand, Operand]): [Value, Value | undefined] {
  const [a, b] = pair.map(asValue);
  const [x, other] = a.traced ? [a, b] : [b, a];
  return [x, x.traced && !other.traced && other.values.every(Number.isFinite) ? other : undefined];
}

/** With a length of 1 along each axis where it does not vary. */
function unrepeated(constant: Value): Value {
  return constant.shape.reduce((x, _, axis) => {
    const first = taken(x, axis, [0]);
    return sameNumbers(expanded(first, x.shape).values, x.values) ? first : x;
  }, constant);
}

function swapped(x: Value): Value {
  const rank = x.shape.length;
  return permuted(x, [...range(rank - 2), rank - 1, rank - 2]);
}
