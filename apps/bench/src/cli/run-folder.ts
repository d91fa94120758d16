import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError, writeAtomically } from "@ballast-rl/core-mdp/internal/node";

/** What `solve` or `learn` may write. Either clears them all, since it may replace a run of the other. */
export const RESULT_FILES = [
  "policy.csv",
  "values.csv",
  "changes.csv",
  "worst-kernel.csv",
  "result.json",
  "report.html",
] as const;

/** Where a command's `--out` goes. Other files in the folder are left alone. */
export class RunFolder<Name extends string> {
  readonly #path: string;
  readonly #names: readonly Name[];

  private constructor(path: string, names: readonly Name[]) {
    this.#path = path;
    this.#names = names;
  }

  /**
   * Checks, before any work is done, that nothing would be overwritten unasked.
   *
   * @param names - Every file that the command may write.
   */
  static async claim<Name extends string>(
    path: string,
    names: readonly Name[],
    force = false,
  ): Promise<RunFolder<Name>> {
    if (path === "") throw new InputError("--out needs the name of a folder.");
    const present = await readdir(path).catch((error: NodeJS.ErrnoException): string[] => {
      if (error.code === "ENOENT") return [];
      throw fileError(error, "write", path);
    });
    const taken = names.filter((name) => present.includes(name));
    if (taken.length > 0 && !force) {
      throw new InputError(
        `${path} already holds ${taken.join(", ")}. Choose another --out, or add --force to replace them.`,
      );
    }
    return new RunFolder(path, names);
  }

  pathOf(name: Name): string {
    return join(this.#path, name);
  }

  /** Writes a run's files in order, and removes those of a replaced run that this one lacks. */
  async write(files: Partial<Record<Name, Iterable<string> | undefined>>): Promise<void> {
    for (const name of this.#names) {
      const pieces = files[name];
      if (pieces) await this.save(name, pieces);
      else await this.remove(name);
    }
  }

  async save(name: Name, content: Iterable<string> | Uint8Array): Promise<void> {
    await saveFile(this.pathOf(name), content);
  }

  async remove(name: Name): Promise<void> {
    await rm(this.pathOf(name), { force: true });
  }
}

/** Writes a file whole or not at all, and makes its folder if need be. */
export async function saveFile(
  path: string,
  content: Iterable<string> | Uint8Array,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true }).catch((error) =>
    Promise.reject(fileError(error, "write", dirname(path))),
  );
  await writeAtomically(path, content);
}

/** Refuses to replace a file unless it holds `mark`, which shows that the same command wrote it. */
export async function requireOwn(path: string, mark: string): Promise<void> {
  const text = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return mark;
    throw fileError(error, "write", path);
  });
  if (!text.includes(mark))
    throw new InputError(
      `${path} is not this command's to replace. Move it, or choose another --out.`,
    );
}

/** A folder under runs/ that is not yet taken. */
export function freshFolder(command: string, env: string): string {
  const stem = join(
    "runs",
    `${command}-${basename(env)
      .replace(/^gym:|\..*/g, "")
      .replaceAll(":", "-")}`,
  );
  let path = stem;
  for (let count = 2; existsSync(path); count++) path = `${stem}-${count}`;
  return path;
}
