import { InputError } from "../errors.js";
import { isTar, untar } from "./archive.js";
import { gunzip } from "./gunzip.js";

/** The contents of a file: its text, its bytes, or a stream of them such as a response's body. */
export type Source = string | Uint8Array | AsyncIterable<Uint8Array>;

/** Text as bytes, in UTF-8 or a single-byte code page, without a byte-order mark. */
export interface Text {
  readonly name: string;
  /** The beginning, for recognising the format. `chunks` includes it. */
  readonly head: Uint8Array;
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Whether `chunks` has as many bytes as the source. */
  readonly verbatim: boolean;
}

const HEAD_BYTES = 2 ** 18;

const FOREIGN_FORMATS: readonly [signature: number[], what: string][] = [
  [[0x50, 0x4b, 3, 4], "a zip archive or an Excel workbook. Unpack it, or save it as CSV"],
  [[0xd0, 0xcf, 0x11, 0xe0], "an Excel workbook. Save it as CSV"],
  [[0x50, 0x41, 0x52, 0x31, 0x15], "a Parquet file. Save it as CSV"],
  [[0xfd, 0x37, 0x7a, 0x58, 0x5a], "compressed with xz. Unpack it with xz -d"],
  [[0x28, 0xb5, 0x2f, 0xfd], "compressed with Zstandard. Unpack it with zstd -d"],
  [[0x42, 0x5a, 0x68, 0x39, 0x31], "compressed with bzip2. Unpack it with bzip2 -d"],
  [[0xff, 0xfe, 0, 0], "in UTF-32. Save it as UTF-8"],
];

/** Undoes compression and UTF-16. */
export async function openText(source: Source, name: string): Promise<Text> {
  const raw = await peek(chunksOf(source));
  let text = startsWith(raw.head, [0x1f, 0x8b]) ? await peek(gunzip(raw.chunks, name)) : raw;
  if (isTar(text.head)) text = await peek(chunksOf(await untar(text.chunks, name)));
  for (const [signature, what] of FOREIGN_FORMATS) {
    if (startsWith(text.head, signature)) throw new InputError(`${name} is ${what}.`);
  }
  const utf16 = utf16Order(text.head);
  if (utf16) text = await peek(transcode(text.chunks, utf16));
  if (text.head.length === 0) throw new InputError(`${name} is empty.`);
  if (text.head.subarray(0, 1024).includes(0)) throw new InputError(`${name} is not a text file.`);
  return { name, ...text, verbatim: text === raw };
}

async function* chunksOf(source: Source): AsyncIterable<Uint8Array> {
  const whole = typeof source === "string" ? new TextEncoder().encode(source) : source;
  if (ArrayBuffer.isView(whole)) {
    for (let start = 0; start < whole.length; start += HEAD_BYTES)
      yield whole.subarray(start, start + HEAD_BYTES);
  } else if (whole?.[Symbol.asyncIterator]) {
    for await (const chunk of whole) yield* chunksOf(chunk);
  } else {
    throw new InputError("A source is a string, a Uint8Array, or a stream of bytes.");
  }
}

/** Reads the first bytes without using them up. Drops any UTF-8 byte-order marks. */
async function peek(stream: AsyncIterable<Uint8Array>): Promise<Pick<Text, "head" | "chunks">> {
  const rest = stream[Symbol.asyncIterator]();
  const buffer = new Uint8Array(2 * HEAD_BYTES);
  let length = 0;
  let overflow: Uint8Array = new Uint8Array(0);
  while (length < HEAD_BYTES) {
    const { done, value } = await rest.next();
    if (done) break;
    const taken = value.subarray(0, HEAD_BYTES);
    buffer.set(taken, length);
    length += taken.length;
    overflow = value.subarray(HEAD_BYTES);
  }
  let head = buffer.subarray(0, length);
  while (startsWith(head, [0xef, 0xbb, 0xbf])) head = head.subarray(3);

  async function* chunks(): AsyncIterable<Uint8Array> {
    try {
      yield head;
      yield overflow;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { head, chunks: chunks() };
}

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** A whole small file as text, from UTF-8 or UTF-16, with or without a mark. */
export function decodeText(bytes: Uint8Array, options?: TextDecoderOptions): string {
  return new TextDecoder(utf16Order(bytes) ?? "utf-8", options).decode(bytes);
}

/** Without a mark, UTF-16 shows as a zero in every other byte. */
function utf16Order(head: Uint8Array): string | undefined {
  const sample = head.subarray(0, 512);
  const zeros = [0, 1].map(
    (parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length,
  );
  const mostly = (side: number): boolean =>
    zeros[side] > sample.length / 4 && zeros[1 - side] < zeros[side] / 8;
  if (startsWith(head, [0xff, 0xfe]) || mostly(1)) return "utf-16le";
  return startsWith(head, [0xfe, 0xff]) || mostly(0) ? "utf-16be" : undefined;
}

async function* transcode(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncIterable<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}

/** Decodes UTF-8, or Windows-1252 where bytes are not valid UTF-8. */
export class Decoder {
  /** Whether any text was read as Windows-1252. */
  fellBack = false;
  readonly #utf8 = new TextDecoder("utf-8", { fatal: true });

  decode(bytes: Uint8Array): string {
    try {
      return this.#utf8.decode(bytes);
    } catch {
      this.fellBack = true;
      // Some releases of Node decode this as Latin-1, losing the euro sign, unless they stream.
      return new TextDecoder("windows-1252").decode(bytes, { stream: true });
    }
  }
}
