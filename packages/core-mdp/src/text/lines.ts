import { InputError } from "../errors.js";
import { PADDING } from "./decimal.js";
import type { Stream } from "./stream.js";

type Text = Stream & { readonly name: string };

export const LF = 10;
export const CR = 13;
const MAX_LINE_BYTES = 2 ** 22;

/** Where the last whole line ends. A final CR may be half of a CRLF, so it does not count. */
export function endOfLines(bytes: Uint8Array, length: number): number {
  let end = bytes[length - 1] === CR ? length - 1 : length;
  while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
  return end;
}

/**
 * Hands over a text in blocks of whole lines, in constant memory.
 *
 * @param consume - Returns how many bytes it used; the rest begin the next block.
 */
export async function forEachBlock(
  { chunks, name }: Text,
  consume: (block: Uint8Array, last: boolean) => number,
): Promise<void> {
  let buffer = new Uint8Array(0);
  let length = 0;
  for await (const chunk of chunks) {
    if (length > MAX_LINE_BYTES) {
      throw new InputError(
        `${name} has a line over ${MAX_LINE_BYTES / 2 ** 20} MiB long, or a quote that never closes.`,
      );
    }
    if (length + chunk.length + PADDING >= buffer.length) {
      const grown = new Uint8Array(2 * (length + chunk.length) + 1 + PADDING);
      grown.set(buffer.subarray(0, length));
      buffer = grown;
    }
    buffer.set(chunk, length);
    length += chunk.length;
    const used = consume(buffer.subarray(0, endOfLines(buffer, length)), false);
    buffer.copyWithin(0, used, length);
    length -= used;
  }
  buffer[length] = LF;
  consume(buffer.subarray(0, length + 1), true);
}

/** What is wrong with the line being read. `forEachLine` adds where that is. */
export class LineProblem extends Error {}

/** Visits each line that is not blank, trimmed, with its number and its untrimmed text. */
export function forEachLine(
  text: Text,
  visit: (line: string, number: number, raw: string) => void,
): Promise<void> {
  return forEachRawLine(text, (bytes, start, end, number) => {
    const raw = decodeLine(bytes, start, end);
    const line = trimLine(raw);
    if (line !== "") visit(line, number, raw);
  });
}

/** Visits each line as bytes, without its ending. */
export async function forEachRawLine(
  text: Text,
  visit: (bytes: Uint8Array, start: number, end: number, number: number) => void,
): Promise<void> {
  let number = 0;
  try {
    await forEachBlock(text, (block) => {
      for (let start = 0, end = 0; end < block.length; end++) {
        const byte = block[end];
        if (byte !== LF && byte !== CR) continue;
        visit(block, start, end, ++number);
        if (byte === CR && block[end + 1] === LF) end++;
        start = end + 1;
      }
      return block.length;
    });
  } catch (error) {
    if (!(error instanceof LineProblem)) throw error;
    throw new InputError(`${text.name}, line ${number}: ${error.message}`);
  }
}

const decoder = /* @__PURE__ */ new TextDecoder();

export function decodeLine(bytes: Uint8Array, start: number, end: number): string {
  return decoder.decode(bytes.subarray(start, end));
}

/** Old Windows tools end a file with Ctrl-Z. */
export function trimLine(raw: string): string {
  return raw.replace("\x1a", "").trim();
}
