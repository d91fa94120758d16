/** A policy file's checksum is of its content, so it survives a library that lays the file out anew. */
import { InputError } from "@ballast-rl/core-mdp";
import CRC32 from "crc-32";

const FORM = /^crc32:[0-9a-f]{8}$/;

interface Content {
  readonly description: string;
  readonly arrays: Readonly<Record<string, ArrayLike<number>>>;
}

/** Files hold this, so it can never change. */
export function checksumOf({ description, arrays }: Content): string {
  let crc = CRC32.str(description);
  for (const name of Object.keys(arrays).sort())
    crc = CRC32.buf(new Uint8Array(Float64Array.from(arrays[name]).buffer), crc);
  return `crc32:${(crc >>> 0).toString(16).padStart(8, "0")}`;
}

/** Files of release 0.1, and other programs' files, have no checksum. */
export function requireChecksum(
  metadata: Readonly<Record<string, string>>,
  arrays: Content["arrays"],
): void {
  const { checksum, description } = metadata;
  // Damage to the checksum's key must not pass for a file without one.
  const isIntact =
    checksum === undefined
      ? !Object.values(metadata).some((value) => FORM.test(value))
      : checksum === checksumOf({ description, arrays });
  if (!isIntact)
    throw new InputError(
      "Its content does not match its checksum. Copy it again, or if it was edited on purpose, remove the checksum from its metadata.",
    );
}
