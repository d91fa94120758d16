import { InputError } from "@ballast-rl/core-mdp";
import { requireRoom } from "../data/rows.js";

/** An array in a file, which is read a block of rows at a time. */
export interface StoredArray {
  readonly rows: number;
  /** The numbers in each row. */
  readonly width: number;
  read(from: number, to: number): Float32Array;
}

export type ExactValues = ArrayLike<number> | ArrayLike<bigint> | readonly string[];

/** Arrays by name, as an NPZ or HDF5 file holds them. */
export interface ArrayStore {
  readonly names: readonly string[];
  open(name: string): StoredArray | Promise<StoredArray>;
  /** A whole array in its own type, for ids and times that float32 would round. */
  exact(name: string): ExactValues | Promise<ExactValues>;
}

export function asFloats(values: ArrayLike<number> | ArrayLike<bigint>): Float32Array {
  if (values instanceof Float32Array) return values;
  return typeof values[0] === "bigint"
    ? Float32Array.from(values as ArrayLike<bigint>, Number)
    : new Float32Array(values as ArrayLike<number>);
}

export function inMemory(values: Float32Array, width: number): StoredArray {
  return {
    rows: values.length / width,
    width,
    read: (from, to) => values.subarray(from * width, to * width),
  };
}

/** Several arrays as one, whose rows are theirs joined. @param subject - Names them in a message. */
export function sideBySide(parts: readonly StoredArray[], subject: string): StoredArray {
  if (parts.length === 1) return parts[0];
  if (new Set(parts.map(({ rows }) => rows)).size !== 1)
    throw new InputError(`The arrays of ${subject} in it differ in length.`);
  const width = parts.reduce((total, part) => total + part.width, 0);
  return {
    rows: parts[0].rows,
    width,
    read(from, to) {
      requireRoom((to - from) * width);
      const block = new Float32Array((to - from) * width);
      let offset = 0;
      for (const part of parts) {
        const values = part.read(from, to);
        for (let at = 0; at < values.length; at++)
          block[Math.floor(at / part.width) * width + offset + (at % part.width)] = values[at];
        offset += part.width;
      }
      return block;
    },
  };
}
