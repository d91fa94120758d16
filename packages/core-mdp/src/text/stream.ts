import { InputError } from "../errors.js";

/** The contents of a file: its text, its bytes, or a stream of them such as a response's body. */
export type Source = string | Uint8Array | AsyncIterable<Uint8Array>;

/** Bytes whose beginning is known. A chunk is valid until the next is asked for. */
export interface Stream {
  /** For recognising the format. `chunks` includes it. */
  readonly head: Uint8Array;
  readonly chunks: AsyncIterable<Uint8Array>;
}

const HEAD_BYTES = 2 ** 18;
/** Of a file that must be held whole: the most that Node reads as one. */
export const MOST_WHOLE_BYTES = 2 ** 31;

export async function* chunksOf(source: Source): AsyncIterable<Uint8Array> {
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

/** Reads the first bytes without using them up. @param first - Comes before the stream. */
export async function peek(
  stream: AsyncIterable<Uint8Array>,
  first: Uint8Array = new Uint8Array(0),
): Promise<Stream> {
  const rest = stream[Symbol.asyncIterator]();
  const buffer = new Uint8Array(first.length + 2 * HEAD_BYTES);
  buffer.set(first);
  let { length } = first;
  let overflow: Uint8Array = new Uint8Array(0);
  while (length < HEAD_BYTES) {
    const { done, value } = await rest.next();
    if (done) break;
    const taken = value.subarray(0, HEAD_BYTES);
    buffer.set(taken, length);
    length += taken.length;
    overflow = value.subarray(HEAD_BYTES);
  }
  const head = buffer.subarray(0, length);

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

/** All of a stream, for a format that is read by seeking. */
export async function whole(
  { chunks }: Pick<Stream, "chunks">,
  name: string,
): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MOST_WHOLE_BYTES)
      throw new InputError(
        `${name} is larger than 2 GiB, the limit for its format. Save it as CSV.`,
      );
    parts.push(new Uint8Array(chunk));
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** @param signature - One letter for each byte. */
export function startsWith(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return Array.from(signature).every((letter, i) => bytes[offset + i] === letter.charCodeAt(0));
}
