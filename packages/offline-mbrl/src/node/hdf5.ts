/** HDF5 files through h5wasm, which is loaded on first use. */

import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { File, Group, Dataset as Hdf5Array } from "h5wasm/node";
import { requireRoom } from "../data/rows.js";
import {
  type ArrayStore,
  asFloats,
  type ExactValues,
  type StoredArray,
  sideBySide,
} from "../formats/stored-array.js";
import type { NamedArray } from "../formats/write-flat.js";

export type { Group };

const SIGNATURE = [0x89, 0x48, 0x44, 0x46];
/** HDF5's classes of integers, floats and enumerations. h5py stores booleans as the last. */
const NUMERIC_CLASSES = [0, 1, 8];
const STRING_CLASS = 3;
/** gzip, shuffle, Fletcher-32, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;

export function isHdf5(head: Uint8Array): boolean {
  return SIGNATURE.every((byte, i) => head[i] === byte);
}

async function loadLibrary(): Promise<typeof import("h5wasm/node")> {
  try {
    const h5wasm = await import("h5wasm/node");
    // Otherwise it prints its errors and returns zeros.
    (await h5wasm.ready).activate_throwing_error_handler();
    return h5wasm;
  } catch (cause) {
    const reason = hasRoomForWebAssembly()
      ? String(cause)
      : "there is too little memory for WebAssembly, which reserves about 10 GiB of addresses. Raise the limit, as with ulimit -v";
    throw new InputError(`The HDF5 library cannot start: ${reason}.`, { cause });
  }
}

/** h5wasm tries again when memory is short, and then fails with an error that does not say so. */
function hasRoomForWebAssembly(): boolean {
  try {
    return new WebAssembly.Memory({ initial: 1 }).buffer.byteLength > 0;
  } catch {
    return false;
  }
}

export async function withHdf5<Result>(
  path: string,
  mode: "r" | "w",
  use: (file: File) => Result | Promise<Result>,
): Promise<Result> {
  const h5wasm = await loadLibrary();
  const file = new h5wasm.File(path, mode);
  try {
    return await use(file);
  } finally {
    file.close();
  }
}

export function storeOf(group: Group): ArrayStore {
  return {
    names: group.keys(),
    open: (name) => arrayIn(group, name),
    exact(name) {
      const entity = lookUp(group, name);
      if (!entity || !("slice" in entity))
        throw new InputError(`${quote(name)} in it is not an array.`);
      requireRoom(entity.metadata.total_size);
      if (entity.metadata.type !== STRING_CLASS) plainArray(entity, quote(name));
      const { value } = entity;
      return (typeof value === "object" ? value : [value]) as ExactValues;
    },
  };
}

/** A group of arrays reads as one, side by side in the order of their names, as Gymnasium sorts a dictionary. */
export function arrayIn(group: Group, name: string, depth = 0): StoredArray {
  const entity = lookUp(group, name);
  const path = quote(`${group.path}/${name}`.replace(/^\/+/, ""));
  if (!entity) throw new InputError(`It lacks ${path}.`);
  if ("slice" in entity) return plainArray(entity, path);
  if (!("keys" in entity) || depth > 4) throw new InputError(`${path} in it is not an array.`);
  const names = entity.keys().sort(byName);
  const parts = names.map((part) => arrayIn(entity, part, depth + 1));
  return sideBySide(parts, path);
}

/** Listing a group first would cost more than the reading, where it has thousands of members. */
function lookUp(group: Group, name: string): ReturnType<Group["get"]> {
  try {
    return group.get(name);
  } catch {
    return null;
  }
}

/** A tuple's entries go by number, and a dictionary's by code point. */
function byName(a: string, b: string): number {
  const [first, second] = [a, b].map((name) => Number(/^_index_(\d+)$/.exec(name)?.[1]));
  return first - second || (a < b ? -1 : 1);
}

function plainArray(array: Hdf5Array, path: string): StoredArray {
  const { shape, type, size, littleEndian } = array.metadata;
  if (
    !shape ||
    !NUMERIC_CLASSES.includes(type) ||
    (type === 1 && size < 4) ||
    (size > 1 && !littleEndian)
  )
    throw new InputError(`${path} in it does not hold plain numbers. Save it as float32.`);
  const [rows = 1, ...rest] = shape;
  const width = rest.reduce((product, length) => product * length, 1);
  return {
    rows,
    width,
    read(from, to) {
      requireRoom((to - from) * width);
      if (shape.length === 0) return Float32Array.of(Number(array.value));
      if (to === from) return new Float32Array();
      try {
        return asFloats(array.slice([[from, to]]) as ArrayLike<number>);
      } catch (error) {
        const foreign = array.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
        if (!foreign) throw error;
        throw new InputError(
          `${path} in it is compressed by ${quote(foreign.name)}. Save it with gzip.`,
        );
      }
    },
  };
}

export function writeArray(group: Group, { name, shape, values }: NamedArray): void {
  group.create_dataset({ name, shape, data: values });
}
