import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { requireSmall } from "../../policy/imported.js";

type Reader = (view: DataView, at: number, littleEndian: boolean) => number;

/** By NumPy's codes: a kind, then a size in bytes. */
const READERS = new Map<string, Reader>([
  ["f4", (view, at, little) => view.getFloat32(at, little)],
  ["f8", (view, at, little) => view.getFloat64(at, little)],
  ["i1", (view, at) => view.getInt8(at)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["i8", (view, at, little) => Number(view.getBigInt64(at, little))],
  ["b1", (view, at) => view.getUint8(at)],
  ["u1", (view, at) => view.getUint8(at)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["u4", (view, at, little) => view.getUint32(at, little)],
]);

/** The numbers in some bytes, which need not be aligned. */
export function numbersIn(bytes: Uint8Array, type: string, littleEndian = true): Float64Array {
  const read = READERS.get(type);
  if (!read) throw new InputError(`Numbers of type ${quote(type)} are not supported.`);
  const size = Number(type.slice(1));
  const count = Math.floor(bytes.length / size);
  requireSmall(count * Float32Array.BYTES_PER_ELEMENT, "An array in it");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Float64Array(count).map((_, i) => read(view, i * size, littleEndian));
}
