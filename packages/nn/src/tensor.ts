import { InputError } from "@ballast-rl/core-mdp";
import type { Engine } from "./engine/engine.js";
import type { Storage } from "./engine/scopes.js";
import * as pair from "./operations/binary.js";
import * as indexing from "./operations/indexing.js";
import * as layout from "./operations/layout.js";
import { type Operand, requireNumber } from "./operations/operand.js";
import { matmul } from "./operations/product.js";
import type { Axes, ReduceOptions, VarianceOptions } from "./operations/reduce.js";
import * as reduce from "./operations/reduce.js";
import * as each from "./operations/unary.js";
import { checkedShape, describe, type Shape, sizeOf } from "./shape.js";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");
const SHOWN_VALUES = 8;

/**
 * An array of float32 numbers that never changes. A `Runtime` makes it, and the scope that it was
 * made in frees it. Operands broadcast as in NumPy, and a negative axis counts from the back.
 *
 * @example
 * const loss = values.pick(actions).sub(targets).square().mean();
 */
export class Tensor {
  readonly shape: Shape;
  /** The number of elements. */
  readonly size: number;
  /** @internal */
  readonly engine: Engine;
  /** @internal */
  readonly storage: Storage;
  /** @internal The gradients being taken that flow through it. See `Tape`. */
  levels = 0;
  /** @internal Its gradient so far, during a backward pass. */
  gradient: Tensor | undefined = undefined;

  /** @internal */
  constructor(engine: Engine, shape: Shape, storage: Storage) {
    this.shape = shape;
    this.size = sizeOf(shape);
    this.engine = engine;
    this.storage = storage;
  }

  /** The number of axes. */
  get rank(): number {
    return this.shape.length;
  }

  /** Whether a gradient that is being taken flows through it. */
  get isDifferentiated(): boolean {
    return this.engine.tape.follows(this);
  }

  // Reading

  /** The value of a tensor with one element. */
  item(): number {
    if (this.size === 1) return this.engine.heap.floats[this.engine.addressOf(this)];
    throw new InputError(`item: shape ${describe(this.shape)} has ${this.size} elements, not one.`);
  }

  /** A copy of the values, row by row. */
  toArray(): Float32Array<ArrayBuffer> {
    const address = this.engine.addressOf(this);
    return this.engine.heap.floats.slice(address, address + this.size);
  }

  toString(): string {
    if (!this.storage.block) return `Tensor ${describe(this.shape)} (freed)`;
    const shown = this.engine.valuesOf(this).subarray(0, SHOWN_VALUES);
    const values = Array.from(shown, (value) => Number(value.toPrecision(5))).join(" ");
    return `Tensor ${describe(this.shape)} ${values}${this.size > SHOWN_VALUES ? " …" : ""}`;
  }

  toJSON(): { shape: Shape; values: number[] } {
    return { shape: this.shape, values: Array.from(this.toArray()) };
  }

  /** @internal JavaScript's operators would otherwise give NaN, or false, in silence. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new InputError("A tensor is not a number. Use its methods, or read it with item().");
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  /** The same values, through which no gradient flows. */
  detach(): Tensor {
    return this.engine.alias(this, this.shape);
  }

  // Arithmetic

  add(other: Operand): Tensor {
    return pair.binary(pair.ADD, this, other);
  }

  sub(other: Operand): Tensor {
    return pair.binary(pair.SUB, this, other);
  }

  mul(other: Operand): Tensor {
    return pair.binary(pair.MUL, this, other);
  }

  div(other: Operand): Tensor {
    return pair.binary(pair.DIV, this, other);
  }

  neg(): Tensor {
    return this.mul(-1);
  }

  square(): Tensor {
    return each.square(this);
  }

  pow(exponent: number): Tensor {
    return each.power(this, requireNumber("pow", exponent));
  }

  sqrt(): Tensor {
    return each.unary(each.SQRT, this);
  }

  exp(): Tensor {
    return each.unary(each.EXP, this);
  }

  log(): Tensor {
    return each.unary(each.LOG, this);
  }

  abs(): Tensor {
    return each.unary(each.ABS, this);
  }

  sin(): Tensor {
    return each.sine(this, 0);
  }

  cos(): Tensor {
    return each.sine(this, Math.PI / 2);
  }

  /** The greatest whole number that is no larger. No gradient flows through it. */
  floor(): Tensor {
    return this.engine.from(this.toArray().map(Math.floor), this.shape);
  }

  /** −1, 0 or 1. */
  sign(): Tensor {
    return this.greater(0).sub(this.less(0));
  }

  /** The larger of each pair. A tie shares the gradient. */
  maximum(other: Operand): Tensor {
    return pair.binary(pair.MAXIMUM, this, other);
  }

  minimum(other: Operand): Tensor {
    return pair.binary(pair.MINIMUM, this, other);
  }

  /** Held between two bounds, which may be infinite. A value on a bound keeps its gradient. */
  clamp(low: Operand, high: Operand): Tensor {
    return pair.clamp(this, low, high);
  }

  /** The matrix product over the last two axes. A vector is a row on the left, a column on the right. */
  matmul(other: Tensor): Tensor {
    return matmul(this, other);
  }

  // Activations and other curves

  relu(): Tensor {
    return each.unary(each.ACTIVATIONS.relu, this);
  }

  tanh(): Tensor {
    return each.unary(each.ACTIVATIONS.tanh, this);
  }

  /** 1 / (1 + e^−x). */
  sigmoid(): Tensor {
    return each.unary(each.ACTIVATIONS.sigmoid, this);
  }

  /** x above 0, and e^x − 1 below. */
  elu(): Tensor {
    return each.unary(each.ACTIVATIONS.elu, this);
  }

  /** x · sigmoid(x). */
  silu(): Tensor {
    return each.unary(each.ACTIVATIONS.silu, this);
  }

  /** ln(1 + e^x), without overflow. */
  softplus(): Tensor {
    return each.unary(each.ACTIVATIONS.softplus, this);
  }

  /** x² / 2 up to |x| = `delta`, and linear beyond. */
  huber(delta = 1): Tensor {
    if (!(requireNumber("huber", delta) > 0))
      throw new InputError(`huber: delta must be positive, not ${delta}.`);
    const inside = this.clamp(-delta, delta);
    return inside.mul(this.sub(inside.mul(0.5)));
  }

  /** Φ, the standard normal's distribution function. */
  normalCdf(): Tensor {
    return each.unary(each.NORMAL_CDF, this);
  }

  /** φ, the standard normal's density. */
  normalPdf(): Tensor {
    return this.square()
      .mul(-0.5)
      .exp()
      .div(Math.sqrt(2 * Math.PI));
  }

  // Comparisons, which give 1 or 0

  equal(other: Operand): Tensor {
    return pair.binary(pair.EQUAL, this, other);
  }

  greater(other: Operand): Tensor {
    return pair.binary(pair.GREATER, this, other);
  }

  greaterEqual(other: Operand): Tensor {
    return pair.binary(pair.GREATER_EQUAL, this, other);
  }

  less(other: Operand): Tensor {
    return pair.binary(pair.LESS, this, other);
  }

  lessEqual(other: Operand): Tensor {
    return pair.binary(pair.LESS_EQUAL, this, other);
  }

  // Reductions, over every axis unless some are named

  sum(axes?: Axes, options?: ReduceOptions): Tensor {
    return reduce.sum(this, axes, options);
  }

  mean(axes?: Axes, options?: ReduceOptions): Tensor {
    return reduce.mean(this, axes, options);
  }

  /** Elements that tie share the gradient. */
  max(axes?: Axes, options?: ReduceOptions): Tensor {
    return reduce.extreme("max", this, axes, options);
  }

  min(axes?: Axes, options?: ReduceOptions): Tensor {
    return reduce.extreme("min", this, axes, options);
  }

  variance(axes?: Axes, options?: VarianceOptions): Tensor {
    return reduce.variance(this, axes, options);
  }

  /** The standard deviation. Where it is 0, so is its gradient. */
  std(axes?: Axes, options?: VarianceOptions): Tensor {
    return each.rootOfSquares(this.variance(axes, options));
  }

  /** The Euclidean length. Where it is 0, so is its gradient. */
  norm(axes?: Axes, options?: ReduceOptions): Tensor {
    return each.rootOfSquares(this.square().sum(axes, options));
  }

  /** ln Σ e^x, without overflow. */
  logSumExp(axes?: Axes, options?: ReduceOptions): Tensor {
    return reduce.logSumExp(this, axes, options);
  }

  // Along one axis, by default the last

  softmax(axis = -1): Tensor {
    return reduce.softmax(this, axis);
  }

  logSoftmax(axis = -1): Tensor {
    return reduce.logSoftmax(this, axis);
  }

  /** The first index of the largest element. */
  argmax(axis = -1): Tensor {
    return indexing.indexOfExtreme("argmax", this, axis, 1);
  }

  argmin(axis = -1): Tensor {
    return indexing.indexOfExtreme("argmin", this, axis, -1);
  }

  /** In ascending order, with NaN last. */
  sort(axis = -1): Tensor {
    return this.gather(axis, indexing.argsort("sort", this, axis));
  }

  /** The indices that sort it. Equal elements keep their order. */
  argsort(axis = -1): Tensor {
    return indexing.argsort("argsort", this, axis);
  }

  // Shapes and parts

  /** One length may be −1, to take whatever is left. */
  reshape(shape: Shape): Tensor {
    return layout.reshape(this, shape);
  }

  /** Inserts an axis of length 1, which becomes `axis` of the result. */
  unsqueeze(axis: number): Tensor {
    return layout.unsqueeze(this, axis);
  }

  /** Removes an axis of length 1. */
  squeeze(axis: number): Tensor {
    return layout.squeeze(this, axis);
  }

  /** Swaps two axes, by default the last two. */
  transpose(first = -2, second = -1): Tensor {
    return layout.transpose(this, first, second);
  }

  broadcastTo(shape: Shape): Tensor {
    return pair.broadcastTo(this, checkedShape("broadcastTo", shape));
  }

  /** From `start` up to `end` along an axis. Negative positions count from the back. */
  slice(axis: number, start: number, end?: number): Tensor {
    return layout.slice(this, axis, start, end);
  }

  /** One position along an axis, which the result lacks. */
  select(axis: number, index: number): Tensor {
    return layout.select(this, axis, index);
  }

  /** Into a number of equal parts, or parts of these lengths. */
  split(parts: number | readonly number[], axis = -1): Tensor[] {
    return layout.split(this, parts, axis);
  }

  /** The positions along an axis that `indices` lists, such as the rows of a minibatch. */
  take(axis: number, indices: indexing.Indices): Tensor {
    return indexing.take(this, axis, indices);
  }

  /** One element from each row of the last axis: y[i] = x[i, indices[i]]. */
  pick(indices: indexing.Indices): Tensor {
    return indexing.pick(this, indices);
  }

  /** Along axis 1, y[i, j, k] = x[i, indices[i, j, k], k]; and likewise along others. */
  gather(axis: number, indices: Tensor): Tensor {
    return indexing.gather(this, axis, indices);
  }
}
