import { mkdir, mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileError, writeAtomically } from "@ballast-rl/core-mdp/internal/node";

export type Content = Iterable<string> | Uint8Array;

/** For a promise's `catch`, so that the system's error names the file and the cause. */
export function cannot(verb: "read" | "write", path: string): (error: unknown) => Promise<never> {
  return (error) => Promise.reject(fileError(error, verb, path));
}

export function readBytes(path: string): Promise<Uint8Array> {
  return readFile(path).catch(cannot("read", path));
}

/** Writes a file whole or not at all, and makes its folder if need be. */
export async function saveFile(path: string, content: Content): Promise<void> {
  await mkdir(dirname(path), { recursive: true }).catch(cannot("write", dirname(path)));
  await writeAtomically(path, content);
}

export async function withTemporaryFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "ballast-"));
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}
