import { readFile, stat } from "node:fs/promises";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError } from "@ballast-rl/core-mdp/internal/node";
import { requireSmall } from "../policy/imported.js";

/** Refuses a file that is too large, or that might never end, before reading any of it. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const found = await stat(path);
    if (!found.isFile() && !found.isDirectory())
      throw new InputError(`Cannot read ${path}: it is not an ordinary file.`);
    requireSmall(found.size, path);
    return await readFile(path);
  } catch (error) {
    throw fileError(error, "read", path);
  }
}

/** The first of some paths at which there is a file. */
export async function firstFile(paths: readonly string[]): Promise<string | undefined> {
  for (const path of paths) {
    const found = await stat(path).catch(() => undefined);
    if (found?.isFile()) return path;
  }
  return undefined;
}
