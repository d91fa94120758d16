import { randomBytes } from "node:crypto";
import { appendFile, type FileHandle, open, rename, rm, writeFile } from "node:fs/promises";
import { InputError } from "../errors.js";
import { batched } from "../text/batched.js";

const CHUNK_BYTES = 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its symbolic links form a loop",
  EBUSY: "another program is using it",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would exceed the limit on a file's size",
};

/** Turns a failure that the user can mend into an `InputError`. */
export function fileError(error: unknown, verb: "read" | "write", path: string): unknown {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""];
  return reason ? new InputError(`Cannot ${verb} ${path}: ${reason}.`, { cause: error }) : error;
}

/** Opens files as streams for as long as `use` runs. */
export async function withFiles<Result>(
  paths: readonly string[],
  use: (files: { chunks: AsyncIterable<Uint8Array>; size: number }[]) => Promise<Result>,
): Promise<Result> {
  const handles: FileHandle[] = [];
  try {
    const files = [];
    for (const path of paths) {
      const handle = await open(path).catch((error) =>
        Promise.reject(fileError(error, "read", path)),
      );
      handles.push(handle);
      files.push({ chunks: chunksOf(handle, path), size: (await handle.stat()).size });
    }
    return await use(files);
  } finally {
    await Promise.all(handles.map((handle) => handle.close()));
  }
}

/** Reads the next chunk while the last is parsed. A chunk is valid until another is asked for. */
async function* chunksOf(handle: FileHandle, path: string): AsyncIterable<Uint8Array> {
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const read = (buffer: Uint8Array): Promise<Uint8Array | { error: unknown }> =>
    handle.read(buffer, 0, buffer.length, null).then(
      ({ bytesRead }) => buffer.subarray(0, bytesRead),
      (error) => ({ error }),
    );
  for (let turn = 1, pending = read(buffers[0]); ; turn++) {
    const chunk = await pending;
    if ("error" in chunk) throw fileError(chunk.error, "read", path);
    if (chunk.length === 0) return;
    pending = read(buffers[turn % 2]);
    yield chunk;
  }
}

/**
 * Has `write` make the file under a temporary name and renames it, so that no reader ever meets half
 * a file. write-file-atomic cannot stream, and takes a write that a full disk cut short for a whole one.
 */
export async function replaceFile(
  path: string,
  write: (temporary: string) => Promise<void>,
): Promise<void> {
  // Worker threads share a process id, and may write one file at once.
  const temporary = `${path}.${randomBytes(4).toString("hex")}.partial`;
  try {
    await write(temporary).catch(async (error) => {
      // HDF5 does not say why it could not write. If the disk is the cause, one more write does.
      await appendFile(temporary, new Uint8Array(CHUNK_BYTES));
      throw error;
    });
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw fileError(error, "write", path);
  }
}

export function writeAtomically(
  path: string,
  content: Iterable<string> | Uint8Array,
): Promise<void> {
  return replaceFile(path, (temporary) =>
    writeFile(temporary, content instanceof Uint8Array ? content : batched(content), {
      flush: true,
    }),
  );
}
