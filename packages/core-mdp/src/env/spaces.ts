import { InputError } from "../errors.js";
import type { Random } from "../random.js";
import { isArrayLike } from "../vectors.js";

/** The integers 0, …, size − 1. */
export interface Discrete {
  readonly kind: "discrete";
  readonly size: number;
  /** The one number that Gymnasium counts its members from, if not 0. Only ONNX models use that count. */
  readonly start?: readonly number[] | undefined;
}

/** Vectors between two corners, which may be infinite. */
export interface Box {
  readonly kind: "box";
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** Whether its members are whole numbers, each a choice from 0 to its `high`: Gymnasium's `MultiDiscrete`. */
  readonly integer?: boolean | undefined;
  /** The number that Gymnasium counts each choice from, if any is not 0. Only ONNX models use that count. */
  readonly start?: readonly number[] | undefined;
  /** The entries of a `Dict` or `Tuple` observation, in the order in which they are laid end to end. */
  readonly parts?: readonly Part[] | undefined;
}

/** One entry of a `Dict` or `Tuple` observation. */
export interface Part {
  /** Its key, or its position in a tuple. Nested names are joined by dots. */
  readonly name: string;
  /** As Gymnasium gives it. Its numbers are in row-major order. */
  readonly shape: readonly number[];
  /** For a `Discrete` or `MultiDiscrete` entry, the choices of each number, which is then one-hot. */
  readonly categories?: readonly number[] | undefined;
  /** The first of each number's choices, if any is not 0. */
  readonly start?: readonly number[] | undefined;
  /** NumPy's name for its type. The default is float32, or int64 where there are categories. */
  readonly dtype?: string | undefined;
}

/** Where observations or actions live. Spaces are plain data. */
export type Space = Discrete | Box;

/** The type of a space's members. */
export type Member<S extends Space> = S extends Discrete ? number : ArrayLike<number>;

/** The space of the integers 0, …, size − 1. */
export function discrete(size: number): Discrete {
  if (!Number.isInteger(size) || size < 1) {
    throw new InputError(`A discrete space needs a positive whole size, not ${size}.`);
  }
  return { kind: "discrete", size };
}

/** The space of vectors between `low` and `high`. */
export function box(low: ArrayLike<number>, high: ArrayLike<number>): Box {
  if (low.length !== high.length) {
    throw new InputError(`A box has ${low.length} lower bounds but ${high.length} upper ones.`);
  }
  for (let i = 0; i < low.length; i++) {
    if (!(low[i] <= high[i]) || low[i] === Infinity || high[i] === -Infinity) {
      throw new InputError(`Dimension ${i} of a box is empty: [${low[i]}, ${high[i]}].`);
    }
  }
  return { kind: "box", low: Array.from(low), high: Array.from(high) };
}

/** The space of several choices at once, the i-th among 0, …, sizes[i] − 1. */
export function multiDiscrete(sizes: readonly number[]): Box {
  if (sizes.length === 0) throw new InputError("A multi-discrete space needs at least one choice.");
  const high = Array.from(sizes, (size) => discrete(size).size - 1);
  return { ...box(Array(high.length).fill(0), high), integer: true };
}

/** Whether a space's members are vectors of real numbers, rather than choices. */
export function isContinuous(space: Space): space is Box & { readonly integer?: false } {
  return space.kind === "box" && !space.integer;
}

/** The size of each of a space's choices, of which a discrete space has one. Undefined if it is continuous. */
export function choicesOf(space: Space): number[] | undefined {
  if (space.kind === "discrete") return [space.size];
  return space.integer ? space.high.map((top) => top + 1) : undefined;
}

/** Whether `value` is a member of `space`. */
export function spaceContains(space: Space, value: unknown): boolean {
  if (space.kind === "discrete") {
    return typeof value === "number" && Number.isInteger(value) && value >= 0 && value < space.size;
  }
  return (
    isArrayLike(value) &&
    value.length === space.low.length &&
    space.low.every((low, i) => value[i] >= low && value[i] <= space.high[i]) &&
    (!space.integer || space.low.every((_, i) => Number.isInteger(value[i])))
  );
}

/**
 * A random member: uniform where bounded, exponential beyond one bound, Gaussian with none.
 *
 * @param mask - 1 for each action that is available. A choice that has none ignores it.
 */
export function sampleSpace<S extends Space>(
  space: S,
  random: Random,
  mask?: ArrayLike<number>,
): Member<S>;
export function sampleSpace(space: Space, random: Random, mask?: ArrayLike<number>): Member<Space> {
  let start = 0;
  function choose(size: number): number {
    const weights = mask && Array.from({ length: size }, (_, i) => mask[start + i]);
    start += size;
    return weights?.some(Boolean) ? random.categorical(weights) : random.integer(size);
  }
  if (space.kind === "discrete") return choose(space.size);
  return Float64Array.from(space.low, (low, i) => {
    const high = space.high[i];
    if (space.integer) return choose(high + 1);
    if (low > -Infinity && high < Infinity) return random.uniform(low, high);
    if (low === -Infinity && high === Infinity) return random.normal();
    const exponential = -Math.log(1 - random.uniform());
    return low > -Infinity ? low + exponential : high - exponential;
  });
}
