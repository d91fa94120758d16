import * as v from "valibot";
import { InputError } from "../errors.js";
import type { Checkpoint } from "./learner.js";

const TYPES = { F64: Float64Array, F32: Float32Array } as const;
const METADATA = "__metadata__";
const LENGTH_BYTES = 8;

const offset = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const headerSchema = v.objectWithRest(
  { [METADATA]: v.optional(v.record(v.string(), v.string()), {}) },
  v.object({ dtype: v.picklist(["F64", "F32"]), data_offsets: v.tuple([offset, offset]) }),
);

/** Arrays and text in one file: the header's length, the header as JSON, then the arrays' bytes. */
export function encodeSafetensors(
  arrays: Checkpoint,
  metadata: Readonly<Record<string, string>>,
): Uint8Array {
  const header: Record<string, object> = { [METADATA]: metadata };
  let size = 0;
  for (const [name, array] of Object.entries(arrays)) {
    const dtype = array instanceof Float64Array ? "F64" : "F32";
    header[name] = { dtype, shape: [array.length], data_offsets: [size, size + array.byteLength] };
    size += array.byteLength;
  }
  const text = new TextEncoder().encode(JSON.stringify(header));
  // Padding with spaces aligns the arrays, for readers that map the file.
  const headerBytes = 8 * Math.ceil(text.length / 8);
  let at = LENGTH_BYTES + headerBytes;
  const bytes = new Uint8Array(at + size).fill(0x20, LENGTH_BYTES, at);
  new DataView(bytes.buffer).setBigUint64(0, BigInt(headerBytes), true);
  bytes.set(text, LENGTH_BYTES);
  for (const { buffer, byteOffset, byteLength } of Object.values(arrays)) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += byteLength;
  }
  return bytes;
}

/** @param name - Names the file in a message. */
export function decodeSafetensors(
  bytes: Uint8Array,
  name: string,
): { arrays: Checkpoint; metadata: Readonly<Record<string, string>> } {
  try {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const start = LENGTH_BYTES + Number(view.getBigUint64(0, true));
    const text = new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, start));
    const { [METADATA]: metadata, ...entries } = v.parse(headerSchema, JSON.parse(text));
    const arrays = Object.entries(entries).map(([key, { dtype, data_offsets }]) => {
      const [from, to] = data_offsets;
      if (from > to || start + to > bytes.length) throw new RangeError(`${key} is cut short.`);
      const { buffer } = Uint8Array.from(bytes.subarray(start + from, start + to));
      return [key, new TYPES[dtype](buffer)];
    });
    return { arrays: Object.fromEntries(arrays), metadata };
  } catch (cause) {
    throw new InputError(`${name} is cut short, or is not a safetensors file of floats.`, {
      cause,
    });
  }
}
