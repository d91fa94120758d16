/** NumPy's arrays and their archives, after NEP 1. Arrays of objects are pickles, and are refused. */
import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { MOST_WHOLE_BYTES } from "../text/stream.js";
import { isZip, openZip } from "./zip.js";

export const NPY_MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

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

/** Entries in the type that they were stored in, so that none is rounded. */
export type NpyValues = InstanceType<(typeof TYPES)[keyof typeof TYPES]> | string[];

export interface NpyArray {
  readonly shape: readonly number[];
  /** Rows of the first axis, in C order whatever the file's. */
  read(from?: number, to?: number): NpyValues;
}

/** Tells an NPZ file from any other zip archive, such as a workbook, by its first entry. */
export function isNpz(head: Uint8Array): boolean {
  const name = head.subarray(30, 30 + head[26] + 256 * head[27]);
  return isZip(head) && new TextDecoder().decode(name).endsWith(".npy");
}

/** Each array of an archive by its name, unpacked when it is asked for. */
export function openNpz(bytes: Uint8Array): ReadonlyMap<string, () => Promise<NpyArray>> {
  return new Map(
    Array.from(openZip(bytes, MOST_WHOLE_BYTES), ([path, unpack]) => {
      const name = path.replace(/\.npy$/, "");
      return [name, async () => decodeNpy(name, await unpack())];
    }),
  );
}

function decodeNpy(name: string, bytes: Uint8Array): NpyArray {
  if (bytes.length < 12 || NPY_MAGIC.some((byte, i) => bytes[i] !== byte))
    throw new InputError(`${quote(name)} in it is not a NumPy array.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(0, start));
  const { size, view: valuesOf } = typeOf(name, /'descr':\s*'[<|]?([^']*)'/.exec(header)?.[1]);
  const shape = (/'shape':\s*\(([^)]*)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number);
  const [rows = 1, ...rest] = shape;
  const width = rest.reduce((product, length) => product * length, 1);
  if (start + rows * width * size !== bytes.length)
    throw new InputError(`${quote(name)} in it does not fit its shape.`);
  const body = bytes.subarray(start);
  const isFortran = /'fortran_order':\s*True/.test(header);
  return {
    shape,
    read(from = 0, to = rows) {
      // The copy aligns the bytes.
      const block = new Uint8Array((to - from) * width * size);
      if (!isFortran) block.set(body.subarray(from * width * size, to * width * size));
      else
        for (let column = 0; column < width; column++) {
          const first = fortranIndex(column, rest) * rows;
          for (let row = from; row < to; row++)
            for (let byte = 0; byte < size; byte++)
              block[((row - from) * width + column) * size + byte] =
                body[(first + row) * size + byte];
        }
      return valuesOf(block.buffer);
    },
  };
}

/** Where an entry of an array lies if the first axis runs fastest, given where it lies if the last does. */
function fortranIndex(index: number, shape: readonly number[]): number {
  let [left, moved] = [index, 0];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    moved = moved * shape[axis] + (left % shape[axis]);
    left = Math.floor(left / shape[axis]);
  }
  return moved;
}

function typeOf(
  name: string,
  code = "a record",
): { size: number; view(buffer: ArrayBuffer): NpyValues } {
  if (Object.hasOwn(TYPES, code)) {
    const Type = TYPES[code as keyof typeof TYPES];
    return { size: Type.BYTES_PER_ELEMENT, view: (buffer) => new Type(buffer) };
  }
  const [, kind, letters] = /^([US])([1-9]\d{0,3})$/.exec(code) ?? [];
  if (!kind)
    throw new InputError(
      `${quote(name)} in it has the type ${quote(code)}. Save it as float32, or as str if it is text.`,
    );
  const [Letter, length] = [kind === "U" ? Uint32Array : Uint8Array, Number(letters)];
  return {
    size: length * Letter.BYTES_PER_ELEMENT,
    view(buffer) {
      const points = new Letter(buffer);
      return Array.from({ length: points.length / length }, (_, i) =>
        String.fromCodePoint(...points.subarray(i * length, (i + 1) * length)).replace(/\0+$/, ""),
      );
    },
  };
}
