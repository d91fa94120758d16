import { readdir, readFile, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError } from "@ballast-rl/core-mdp/internal/node";
import { type Content, cannot } from "./files.js";
import type { OutputFlags } from "./flags.js";
import { lockFolder, makeFolder } from "./lock.js";
import { replaceFiles } from "./replace-files.js";

export const REPORT_FILES = ["result.json", "report.html"] as const;
const TABLES = ["policy.csv", "values.csv", "changes.csv", "worst-kernel.csv"] as const;
/** What `solve` or `learn` may write. Either clears them all, since it may replace a run of the other. */
export const RESULT_FILES = [...TABLES, ...REPORT_FILES];

/** Where a command's `--out` goes. It has one writer, and other files in it are left alone. */
export class RunFolder<Name extends string> {
  readonly #path: string;
  readonly #names: readonly Name[];

  private constructor(path: string, names: readonly Name[]) {
    this.#path = path;
    this.#names = names;
  }

  /**
   * Locks the folder until the command ends. Checks, before any work is done, that it can be
   * written and that nothing would be overwritten unasked.
   *
   * @param names - Every file that the command may write.
   */
  static async claim<Name extends string>(
    path: string,
    names: readonly Name[],
    force = false,
  ): Promise<RunFolder<Name>> {
    await lockFolder(path);
    const entries = await readdir(path, { withFileTypes: true }).catch(cannot("read", path));
    const taken = entries.filter(({ name }) => names.includes(name as Name));
    const inTheWay = taken.find((entry) => entry.isDirectory());
    if (inTheWay) throw fileError({ code: "EISDIR" }, "write", join(path, inTheWay.name));
    if (taken.length > 0 && !force) {
      throw new InputError(
        `${path} already holds ${taken.map(({ name }) => name).join(", ")}. Choose another --out, or add --force to replace them.`,
      );
    }
    await removePartialFiles(path, names);
    return new RunFolder(path, names);
  }

  pathOf(name: Name): string {
    return join(this.#path, name);
  }

  /** Replaces the run's files as a whole, and so removes those of an earlier run that this one lacks. */
  write(files: Partial<Record<Name, Content | undefined>>): Promise<void> {
    return replaceFiles(this.#path, new Map(this.#names.map((name) => [name, files[name]])));
  }
}

/** Claims the folder of `--out`, if there is one. */
export async function claimOut<Name extends string>(
  { out, force }: OutputFlags,
  names: readonly Name[],
): Promise<RunFolder<Name> | undefined> {
  return out === undefined ? undefined : RunFolder.claim(out, names, force);
}

/** Removes what a killed run had half written. The caller holds the folder's lock. */
export async function removePartialFiles(folder: string, names: readonly string[]): Promise<void> {
  for (const file of await readdir(folder)) {
    const [, name] = /^(.+)\.[0-9a-f]{8}\.partial$/.exec(file) ?? [];
    if (names.includes(name)) await rm(join(folder, file), { force: true });
  }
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

/** Makes a new folder under runs/. Making it is what takes its name, so two commands never get the same. */
export function freshFolder(command: string, env: string): string {
  const subject = basename(env).replace(/^gym:|\..*/g, "");
  const stem = join("runs", `${command}-${subject.replaceAll(":", "-")}`);
  try {
    let path = stem;
    for (let count = 2; !makeFolder(path); count++) path = `${stem}-${count}`;
    return path;
  } catch (error) {
    throw fileError(error, "write", stem);
  }
}
