import * as v from "valibot";
import { InputError } from "../errors.js";
import { quote } from "../format.js";
import type { Checkpoint } from "./learner.js";

const TYPES = { F64: Float64Array, F32: Float32Array } as const;
const METADATA = "__metadata__";
const LENGTH_BYTES = 8;

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const headerSchema = v.objectWithRest(
  { [METADATA]: v.optional(v.record(v.string(), v.string()), {}) },
  v.object({ dtype: v.string(), shape: v.array(whole), data_offsets: v.tuple([whole, whole]) }),
);

type Shapes = Readonly<Record<string, readonly number[]>>;

/**
 * Arrays and text in one file: the header's length, the header as JSON, then the arrays' bytes.
 *
 * @param shapes - Of the arrays that are not plain lists.
 */
export function encodeSafetensors(
  arrays: Checkpoint,
  metadata: Readonly<Record<string, string>>,
  shapes: Shapes = {},
): Uint8Array {
  const header: Record<string, object> = { [METADATA]: metadata };
  let size = 0;
  for (const [name, array] of Object.entries(arrays)) {
    const dtype = array instanceof Float64Array ? "F64" : "F32";
    const shape = Object.hasOwn(shapes, name) ? shapes[name] : [array.length];
    header[name] = { dtype, shape, data_offsets: [size, size + array.byteLength] };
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
): { arrays: Checkpoint; shapes: Shapes; metadata: Readonly<Record<string, string>> } {
  const { header, data } = splitFile(bytes, name);
  const { [METADATA]: metadata, ...entries } = header;
  const arrays: Record<string, Checkpoint[string]> = {};
  const shapes: Record<string, readonly number[]> = {};
  // Arrays may not share bytes, so a small file cannot ask for much memory.
  let unclaimed = data.length;
  for (const [key, { dtype, shape, data_offsets }] of Object.entries(entries)) {
    if (dtype !== "F32" && dtype !== "F64") {
      throw new InputError(`${name} holds ${quote(key)} as ${quote(dtype)}. Save it as F32.`);
    }
    const [from, to] = data_offsets;
    const size = shape.reduce(
      (product, length) => product * length,
      TYPES[dtype].BYTES_PER_ELEMENT,
    );
    unclaimed -= size;
    if (to - from !== size || to > data.length || unclaimed < 0) {
      throw new InputError(`${name} is cut short, or ${quote(key)} does not fit its shape.`);
    }
    arrays[key] = new TYPES[dtype](new Uint8Array(data.subarray(from, to)).buffer);
    shapes[key] = shape;
  }
  return { arrays, shapes, metadata };
}

function splitFile(
  bytes: Uint8Array,
  name: string,
): { header: v.InferOutput<typeof headerSchema>; data: Uint8Array } {
  try {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const start = LENGTH_BYTES + Number(view.getBigUint64(0, true));
    if (start > bytes.length) throw new RangeError("The header is longer than the file.");
    const text = new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, start));
    return { header: v.parse(headerSchema, JSON.parse(text)), data: bytes.subarray(start) };
  } catch (cause) {
    throw new InputError(`${name} is cut short, or is not a safetensors file.`, { cause });
  }
}
