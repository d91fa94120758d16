/**
 * Zip archives, after PKWARE's APPNOTE. The directory is read here because fflate's `unzipSync`
 * neither verifies checksums nor stops inflating at an entry's stated size.
 */
import { InputError } from "../errors.js";
import { quote } from "../format.js";

const END_SIGNATURE = 0x06054b50;
const ENTRY_SIGNATURE = 0x02014b50;
const [END_BYTES, ENTRY_BYTES, LOCAL_BYTES, MAX_COMMENT_BYTES] = [22, 46, 30, 0xffff];
const [STORED, DEFLATED] = [0, 8];
/** Deflate expands about a thousandfold at most, so a step overshoots by no more than 17 MB. */
const STEP_BYTES = 2 ** 14;

/** Each file by its path, unpacked when it is asked for. */
export type Archive = ReadonlyMap<string, () => Promise<Uint8Array>>;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8 && bytes[3] === bytes[2] + 1;
}

/** @param mostBytes - That it may unpack to. */
export function openZip(bytes: Uint8Array, mostBytes = 2 ** 28): Archive {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const earliest = Math.max(0, bytes.length - END_BYTES - MAX_COMMENT_BYTES);
  let end = bytes.length - END_BYTES;
  while (end >= earliest && long(end) !== END_SIGNATURE) end--;
  if (end < earliest) throw new InputError("It is cut short, or is not a zip file.");

  const archive = new Map<string, () => Promise<Uint8Array>>();
  const decoder = new TextDecoder();
  let unpacked = 0;
  for (let left = short(end + 10), next = long(end + 16); left > 0; left--) {
    const at = next;
    if (long(at) !== ENTRY_SIGNATURE) throw new InputError("Its list of files is damaged.");
    const nameEnd = at + ENTRY_BYTES + short(at + 28);
    const name = decoder.decode(bytes.subarray(at + ENTRY_BYTES, nameEnd));
    next = nameEnd + short(at + 30) + short(at + 32);
    archive.set(name, async () => {
      const [method, checksum, size] = [short(at + 10), long(at + 16), long(at + 24)];
      if (short(at + 8) & 1) throw new InputError("It is encrypted.");
      if (method !== STORED && method !== DEFLATED)
        throw new InputError(`${quote(name)} is compressed by method ${method}, not by deflate.`);
      unpacked += Math.max(size, long(at + 20));
      if (unpacked > mostBytes)
        throw new InputError(
          `What it unpacks to is larger than ${mostBytes / 2 ** 20} MiB, the limit.`,
        );
      const local = long(at + 42);
      const start = local + LOCAL_BYTES + short(local + 26) + short(local + 28);
      const packed = bytes.subarray(start, start + long(at + 20));
      const content = method === STORED ? packed : await inflate(packed, size);
      const { default: CRC32 } = await import("crc-32");
      // PyTorch can be told to write no checksums.
      if (content?.length !== size || (checksum !== 0 && CRC32.buf(content) >>> 0 !== checksum))
        throw new InputError(`${quote(name)} in it is damaged.`);
      return content;
    });
  }
  return archive;
}

/** The folder, as a prefix of paths, that holds a file of this name. */
export function folderOf(archive: Archive, file: string): string | undefined {
  const path = [...archive.keys()].find((name) => name === file || name.endsWith(`/${file}`));
  return path?.slice(0, -file.length);
}

export function unpack(archive: Archive, path: string): Promise<Uint8Array> {
  const read = archive.get(path);
  if (!read) throw new InputError(`${quote(path)} is missing from it.`);
  return read();
}

/** Gives up as soon as there are more than `size` bytes. */
async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  const { Inflate } = await import("fflate");
  const content = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    if (length + chunk.length <= size) content.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < packed.length && length <= size; at += STEP_BYTES)
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  return length === size ? content : undefined;
}
