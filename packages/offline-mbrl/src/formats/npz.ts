/** NumPy's archives, as stores of a data set's arrays. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { NPY_MAGIC, type NpyArray, openNpz } from "./shared.js";
import { type ArrayStore, asFloats } from "./stored-array.js";
import type { NamedArray } from "./write-flat.js";

export function npzStore(bytes: Uint8Array): ArrayStore {
  const arrays = openNpz(bytes);
  async function unpacked(name: string): Promise<NpyArray> {
    const array = await arrays.get(name)?.();
    if (!array) throw new InputError(`It lacks ${quote(name)}.`);
    return array;
  }
  return {
    names: [...arrays.keys()],
    exact: async (name) => (await unpacked(name)).read(),
    async open(name) {
      const array = await unpacked(name);
      const [rows = 1, ...rest] = array.shape;
      return {
        rows,
        width: rest.reduce((size, length) => size * length, 1),
        read(from, to) {
          const values = array.read(from, to);
          if (Array.isArray(values)) throw new InputError(`${quote(name)} in it is text.`);
          return asFloats(values);
        },
      };
    },
  };
}

export async function encodeNpz(arrays: readonly NamedArray[]): Promise<Uint8Array> {
  const { zipSync } = await import("fflate");
  const files = arrays.map((array) => [`${array.name}.npy`, encodeNpy(array)]);
  return zipSync(Object.fromEntries(files), { level: 0 });
}

function encodeNpy({ shape, values }: NamedArray): Uint8Array {
  const code =
    values instanceof Float32Array ? "<f4" : values instanceof Int32Array ? "<i4" : "|b1";
  const text = `{'descr': '${code}', 'fortran_order': False, 'shape': (${shape.join(", ")},), }`;
  const [before, start] = [10, 128];
  const bytes = new Uint8Array(start + values.byteLength);
  bytes.set([...NPY_MAGIC, 1, 0, start - before, 0]);
  bytes.set(new TextEncoder().encode(`${text.padEnd(start - before - 1)}\n`), before);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), start);
  return bytes;
}
