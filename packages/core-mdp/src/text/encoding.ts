import { InputError } from "../errors.js";
import { chunksOf, peek, type Stream, whole } from "./stream.js";

const ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "windows-1252"];
/** What UTF-8's accents and punctuation look like in Windows-1252. */
const MISREAD_UTF8 = /Ã[\u00a0-\u00bf]|â€/;

async function decoderFor(sample: Uint8Array, name: string): Promise<TextDecoder> {
  // The detector takes longer to load than a small model takes to solve.
  if (!/[\0\ufffd]/.test(new TextDecoder().decode(sample, { stream: true })))
    return new TextDecoder("utf-8", { fatal: true });
  const { detect } = await import("jschardet");
  const found = detect(sample, { detectEncodings: ENCODINGS }).encoding?.toLowerCase();
  if (!found) throw new InputError(`${name} is not a text file in UTF-8, UTF-16 or Windows-1252.`);
  // The detector uses Python's names, in which plain utf-16 has either byte order.
  const label = found === "utf-16" && sample[0] === 0xfe ? "utf-16be" : found;
  return new TextDecoder(label.replace(/-sig$|-(?=[lb]e$)/, ""), { fatal: true });
}

/** Recodes text as UTF-8. ASCII passes untouched. */
export async function* asUtf8(
  { head, chunks }: Stream,
  name: string,
  onNote: (note: string) => void,
): AsyncIterable<Uint8Array> {
  const isWide = head.subarray(0, 1024).includes(0);
  for await (const chunk of chunks) {
    const plain = isWide ? 0 : asciiLength(chunk);
    yield chunk.subarray(0, plain);
    if (plain === chunk.length) continue;

    const rest = await peek(chunks, chunk.subarray(plain));
    const decoder = await decoderFor(rest.head, name);
    const isLegacy = decoder.encoding === "windows-1252";
    if (isLegacy)
      onNote("the text was read as Windows-1252. If names look wrong, save it as UTF-8");
    const recode = (bytes?: Uint8Array): Uint8Array => {
      try {
        const text = decoder.decode(bytes, { stream: bytes !== undefined });
        if (!(isLegacy && MISREAD_UTF8.test(text)))
          return new TextEncoder().encode(text.replaceAll("\ufeff", ""));
      } catch {}
      throw new InputError(`${name} mixes encodings, or is cut short. Save all of it as UTF-8.`);
    };
    for await (const bytes of rest.chunks) yield recode(bytes);
    yield recode();
  }
}

function asciiLength(bytes: Uint8Array): number {
  // Node's own test is ten times as quick, which shows in loading a large model.
  if (globalThis.process?.getBuiltinModule?.("node:buffer").isAscii(bytes)) return bytes.length;
  const first = bytes.findIndex((byte) => byte > 127);
  return first < 0 ? bytes.length : first;
}

/** A whole small file as text. */
export async function decodeText(bytes: Uint8Array, name = "It"): Promise<string> {
  const chunks = asUtf8(await peek(chunksOf(bytes)), name, () => undefined);
  return new TextDecoder().decode(await whole({ chunks }, name));
}
