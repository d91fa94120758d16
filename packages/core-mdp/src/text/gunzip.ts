import { InputError } from "../errors.js";

/** Model tables shrink 5 to 50 times, and deflate can reach 1000. */
const MAX_RATIO = 250;
/** Output below this many bytes is never refused. */
const ALWAYS_ALLOWED = 32 * 2 ** 20;
const SLICE = 2 ** 14;
/** Input that the decompressor may have taken, and not yet expanded. */
const READ_AHEAD = 4 * SLICE;

/** Decompresses a gzip stream, and refuses one that expands as no real table does. */
export async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let bytesIn = 0;
  let bytesOut = 0;

  // Small writes, one at a time, keep `bytesIn` in step with the output.
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += SLICE) {
        const slice = new Uint8Array(chunk.subarray(start, start + SLICE));
        bytesIn += slice.length;
        await writer.write(slice);
      }
    }
    await writer.close();
  }
  // Whatever fails here surfaces in the next read.
  feed().catch((error) => writer.abort(error).catch(() => undefined));

  // Output waits while the ratio is too high, so that no time goes on parsing what will be refused.
  const held: Uint8Array[] = [];
  try {
    for (;;) {
      const { done, value } = await reader.read().catch((cause) => {
        throw new InputError(`${name} is a damaged or incomplete gzip file. Copy it again.`, {
          cause,
        });
      });
      if (done) return yield* held;
      bytesOut += value.length;
      held.push(value);
      if (bytesOut <= MAX_RATIO * (bytesIn - READ_AHEAD)) yield* held.splice(0);
      else if (bytesOut > Math.max(ALWAYS_ALLOWED, MAX_RATIO * bytesIn))
        throw new InputError(
          `${name} expands more than ${MAX_RATIO} times. If you trust it, unpack it first.`,
        );
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
