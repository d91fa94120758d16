import { InputError } from "@ballast-rl/core-mdp";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { Binary } from "../engine/kernels.js";
import { axisOf, describe, type Shape, sizeOf } from "../shape.js";
import type { Tensor } from "../tensor.js";

/** One axis or several. A negative one counts from the back, and `undefined` means them all. */
export type Axes = number | readonly number[] | undefined;

export interface ReduceOptions {
  /** Leaves each reduced axis with length 1, so that the result broadcasts against its source. */
  readonly keepDims?: boolean;
}

export interface VarianceOptions extends ReduceOptions {
  /** Divides by the count less this. 1 gives the unbiased estimate. @defaultValue 0 */
  readonly correction?: number;
}

const reduceSchema = { keepDims: v.optional(is.boolean) };
const KEEP = { keepDims: true };
const LARGEST_FLOAT = 3.4028234e38;

export function sum(x: Tensor, axes: Axes, options?: ReduceOptions, name = "sum"): Tensor {
  const { kept, shape } = shapesOf(name, x.shape, axes, options);
  return x.engine.tape.record(fold(Binary.Add, x, kept, shape), [x], (g) =>
    (g.rank === 0 ? g : g.reshape(kept)).broadcastTo(x.shape),
  );
}

export function mean(x: Tensor, axes: Axes, options?: ReduceOptions): Tensor {
  const total = sum(x, axes, options, "mean");
  return total.div(x.size / total.size);
}

export function variance(x: Tensor, axes: Axes, options: VarianceOptions = {}): Tensor {
  const { correction = 0, ...others } = options;
  const squares = sum(x.sub(mean(x, axes, KEEP)).square(), axes, others, "variance");
  const count = x.size / squares.size;
  if (!(correction >= 0) || correction >= count) {
    throw new InputError(
      `variance: the correction must be at least 0 and below the count of ${count}, not ${correction}.`,
    );
  }
  return squares.div(count - correction);
}

export function extreme(
  name: "max" | "min",
  x: Tensor,
  axes: Axes,
  options?: ReduceOptions,
): Tensor {
  const { kept, shape } = shapesOf(name, x.shape, axes, options);
  if (x.size === 0 && sizeOf(shape) > 0) {
    throw new InputError(`${name}: shape ${describe(x.shape)} has no elements to choose from.`);
  }
  const y = fold(name === "max" ? Binary.Maximum : Binary.Minimum, x, kept, shape);
  return x.engine.tape.record(y, [x], (g) => {
    const attains = x.equal(y.reshape(kept));
    return g.reshape(kept).div(attains.sum(axes, KEEP)).mul(attains);
  });
}

export function logSumExp(x: Tensor, axes: Axes, options?: ReduceOptions): Tensor {
  const { shape } = shapesOf("logSumExp", x.shape, axes, options);
  const shift = finitePeak(x, axes);
  return x.sub(shift).exp().sum(axes, KEEP).log().add(shift).reshape(shape);
}

export function logSoftmax(x: Tensor, axis: number): Tensor {
  const shifted = x.sub(finitePeak(x, axisOf("logSoftmax", x.shape, axis)));
  return shifted.sub(shifted.exp().sum(axis, KEEP).log());
}

export function softmax(x: Tensor, axis: number): Tensor {
  const weights = x.sub(finitePeak(x, axisOf("softmax", x.shape, axis))).exp();
  return weights.div(weights.sum(axis, KEEP));
}

/** What to subtract so that no exponential overflows. It cancels, and so needs no gradient. */
function finitePeak(x: Tensor, axes: Axes): Tensor {
  return x.detach().max(axes, KEEP).clamp(-LARGEST_FLOAT, LARGEST_FLOAT);
}

/** The result's shape, and that shape with the reduced axes kept. */
function shapesOf(
  name: string,
  source: Shape,
  axes: Axes,
  options?: ReduceOptions,
): { kept: Shape; shape: Shape } {
  if (options !== undefined && options !== KEEP) parseOptions(reduceSchema, options);
  const reduced = source.map(() => axes === undefined);
  if (Array.isArray(axes)) for (const axis of axes) reduced[axisOf(name, source, axis)] = true;
  else if (axes !== undefined) reduced[axisOf(name, source, axes as number)] = true;
  const kept = source.map((length, axis) => (reduced[axis] ? 1 : length));
  return { kept, shape: options?.keepDims ? kept : source.filter((_, axis) => !reduced[axis]) };
}

/** Folds each run of adjacent axes that `kept` shortens, from the front. */
function fold(kernel: Binary, x: Tensor, kept: Shape, shape: Shape): Tensor {
  const { engine } = x;
  let partial = x;
  for (let start = 0; start < x.rank; start++) {
    if (kept[start] === x.shape[start]) continue;
    let end = start + 1;
    while (end < x.rank && kept[end] === 1) end++;
    const outer = sizeOf(kept, 0, start);
    const inner = sizeOf(x.shape, end);
    const next = engine.empty([outer, inner]);
    const length = sizeOf(x.shape, start, end);
    engine.kernels.reduce(
      kernel,
      outer,
      length,
      inner,
      engine.addressOf(partial),
      engine.addressOf(next),
    );
    partial = next;
    start = end;
  }
  return engine.alias(partial, shape);
}
