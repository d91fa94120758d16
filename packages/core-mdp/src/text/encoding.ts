import { InputError } from "../errors.js";
import { chunksOf, peek, type Stream, whole } from "./stream.js";

const ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "windows-1252"];
/** What UTF-8's accents and punctuation look like in Windows-1252. */
const MISREAD_UTF8 = /Ã[\u00a0-\u00bf]|â€/;

async function decoderFor(sample: Uint8Array, name: string): Promise<TextDecoder> {
  const { detect } = await import("jschardet");
  const found = detect(sample, { detectEncodings: ENCODINGS }).encoding?.toLowerCase();
  if (!found) throw new InputError(`${name} is not a text file in UTF-8, UTF-16 or Windows-1252.`);
  // The detector uses Python's names, in which plain utf-16 has either byte order.
  const label = found === "utf-16" && sample[0] === 0xfe ? "utf-16be" : found;
  return new TextDecoder(label.replace(/-sig$|-(?=[lb]e$)/, ""), { fatal: true });
}

/** Recodes text as UTF-8. ASCII passes untouched, so most files never load the detector. */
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

/** How many bytes come before the first word of four that holds anything but ASCII. */
function asciiLength(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (const end = bytes.length - 3; at < end; at += 4)
    if ((view.getInt32(at, true) & 0x80808080) !== 0) return at;
  return bytes.subarray(at).some((byte) => byte > 127) ? at : bytes.length;
}

/** A whole small file as text. */
export async function decodeText(bytes: Uint8Array, name = "It"): Promise<string> {
  const chunks = asUtf8(await peek(chunksOf(bytes)), name, () => undefined);
  return new TextDecoder().decode(await whole({ chunks }, name));
}
