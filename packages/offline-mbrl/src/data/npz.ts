/** NumPy's archives, after NEP 1. Arrays of objects are pickles, and are refused. */
import { openZip } from "@ballast-rl/agents/internal";
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/internal";
import type { ArrayStore, StoredArray } from "./flat.js";
import type { NamedArray } from "./write-flat.js";

/** The most that Node reads as one file. */
const MOST_BYTES = 2 ** 31;
const MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];
const TYPES = {
  f4: Float32Array,
  f8: Float64Array,
  b1: Uint8Array,
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  i8: BigInt64Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
  u8: BigUint64Array,
};

export function asFloats(values: ArrayLike<number> | BigInt64Array | BigUint64Array): Float32Array {
  if (values instanceof Float32Array) return values;
  const isBig = values instanceof BigInt64Array || values instanceof BigUint64Array;
  return isBig ? Float32Array.from(values, Number) : new Float32Array(values);
}

export function npzStore(bytes: Uint8Array): ArrayStore {
  const archive = openZip(bytes, MOST_BYTES);
  const files = new Map([...archive].map(([path, unpack]) => [path.replace(/\.npy$/, ""), unpack]));
  return {
    names: [...files.keys()],
    open: async (name) => npyArray(name, (await files.get(name)?.()) ?? new Uint8Array()),
  };
}

function npyArray(name: string, bytes: Uint8Array): StoredArray {
  if (bytes.length < 12 || MAGIC.some((byte, i) => bytes[i] !== byte))
    throw new InputError(`${quote(name)} in it is not a NumPy array.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(0, start));
  const code = /'descr':\s*'[<|]?([^']*)'/.exec(header)?.[1] ?? "a record";
  if (!Object.hasOwn(TYPES, code))
    throw new InputError(`${quote(name)} in it has the type ${quote(code)}. Save it as float32.`);
  const Type = TYPES[code as keyof typeof TYPES];
  const [rows = 1, ...rest] = (/'shape':\s*\(([^)]*)/.exec(header)?.[1].match(/\d+/g) ?? []).map(
    Number,
  );
  const width = rest.reduce((size, length) => size * length, 1);
  if (start + rows * width * Type.BYTES_PER_ELEMENT !== bytes.length)
    throw new InputError(`${quote(name)} in it does not fit its shape.`);
  // The copy aligns the bytes.
  const run = (from: number, to: number): Float32Array => {
    const [first, last] = [from, to].map((at) => start + at * Type.BYTES_PER_ELEMENT);
    return asFloats(new Type(new Uint8Array(bytes.subarray(first, last)).buffer));
  };
  if (!/'fortran_order':\s*True/.test(header))
    return { rows, width, read: (from, to) => run(from * width, to * width) };
  if (rest.length > 1)
    throw new InputError(
      `${quote(name)} in it has several axes in Fortran order. Save it in C order.`,
    );
  // pandas gives its tables column by column.
  return {
    rows,
    width,
    read(from, to) {
      const block = new Float32Array((to - from) * width);
      for (let column = 0; column < width; column++) {
        const values = run(column * rows + from, column * rows + to);
        for (let i = 0; i < values.length; i++) block[i * width + column] = values[i];
      }
      return block;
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
  bytes.set([...MAGIC, 1, 0, start - before, 0]);
  bytes.set(new TextEncoder().encode(`${text.padEnd(start - before - 1)}\n`), before);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), start);
  return bytes;
}
