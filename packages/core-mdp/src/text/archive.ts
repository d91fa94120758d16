import { InputError } from "../errors.js";
import { quoteSome } from "../format.js";
import { type Stream, startsWith, whole } from "./stream.js";

export function isTar(head: Uint8Array): boolean {
  return startsWith(head, "ustar", 257);
}

/** The one file in a tar archive, which is how Storm compresses a model. */
export async function untar(stream: Stream, name: string): Promise<Uint8Array> {
  const { parseTar } = await import("nanotar");
  const archive = await whole(stream, name);
  let files: { name: string; data?: Uint8Array }[];
  try {
    files = parseTar(archive).filter(({ type }) => type === "file");
  } catch (cause) {
    throw new InputError(`${name} is a damaged or incomplete tar archive. Copy it again.`, {
      cause,
    });
  }
  if (files.length === 1) return files[0].data ?? new Uint8Array(0);
  throw new InputError(
    `${name} is an archive of ${files.length} files: ${quoteSome(files.map((file) => file.name))}. Unpack it, and name one.`,
  );
}
