import { existsSync, renameSync } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileError, writeAtomically } from "@ballast-rl/core-mdp/internal/node";
import { type Content, cannot } from "./files.js";

/** The folder in which new files wait until all are written. */
const STAGE = ".ballast.partial";

/** Replaces some files of a locked folder, all or none. A name without content is removed. */
export async function replaceFiles(
  folder: string,
  files: ReadonlyMap<string, Content | undefined>,
): Promise<void> {
  const stage = join(folder, STAGE);
  await rm(stage, { recursive: true, force: true });
  await mkdir(stage).catch(cannot("write", folder));
  try {
    for (const [name, content] of files) {
      if (!content) continue;
      await writeAtomically(join(stage, name), content).catch((error: Error) => {
        // The user knows the file by its final name.
        error.message = error.message.replace(join(stage, name), () => join(folder, name));
        throw error;
      });
    }
    moveFiles([...files.keys()], stage, folder);
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

/**
 * Gives `to` just those of `names` that `from` has, and leaves its old ones in `from`. Those leave
 * first, so that not even a kill mixes two runs, and a move that fails undoes the others.
 */
export function moveFiles(names: readonly string[], from: string, to: string): void {
  const moves = [
    ...names.map((name) => [name, join(to, name), join(from, `${name}.replaced`)]),
    ...names.map((name) => [name, join(from, name), join(to, name)]),
  ].filter(([, source]) => existsSync(source));
  for (const [done, [name, source, target]] of moves.entries()) {
    try {
      renameSync(source, target);
    } catch (error) {
      for (const [, home, moved] of moves.slice(0, done).reverse()) renameSync(moved, home);
      throw fileError(error, "write", join(to, name));
    }
  }
}
