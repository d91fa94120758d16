/**
 * The operating system's locks. One lasts through any synchronous computation and ends with its
 * process, however that dies, so a lock file that is left behind stops nobody.
 */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError } from "@ballast-rl/core-mdp/internal/node";
import { tell } from "./terminal.js";

export interface LockOptions {
  /** Tells it from the folder's other locks. */
  readonly name?: string;
  /** Lets in others who ask for it as shared. */
  readonly shared?: boolean;
  /** Waits for its holder, and is never refused. */
  readonly wait?: boolean;
}

/** A run that is leaving holds the lock for a moment, to remove its file. */
const PATIENCE_MILLISECONDS = 200;
const RETRY_MILLISECONDS = 20;

/**
 * Makes a folder if need be, checks that it takes data, and locks it.
 *
 * @returns The function that unlocks it, which is also called at exit.
 * @throws InputError if it cannot be written, or another command has the lock.
 */
export async function lockFolder(
  folder: string,
  { name = "ballast", shared = false, wait = false }: LockOptions = {},
): Promise<() => void> {
  if (folder === "") throw new InputError("--out needs the name of a folder.");
  const path = join(folder, `.${name}.lock`);
  const deadline = wait ? Infinity : performance.now() + PATIENCE_MILLISECONDS;
  try {
    do {
      makeFolder(folder);
      accessSync(folder, constants.W_OK);
      const descriptor = openSync(path, "a+");
      const locks = await import("fs-native-extensions").then(
        (module) => module.default,
        () => undefined,
      );
      const locked = quietly(() => locks?.tryLock(descriptor, { shared }));
      // Some network file systems have no locks, and some platforms no build of the addon.
      if (locked === undefined)
        tell(`Note: ${folder} cannot be locked on this system, so start no other run in it.`);
      // Its last holder may have removed the file since it was opened.
      if (locked !== false && isAt(descriptor, path)) {
        const release = (): void => {
          process.off("exit", release);
          const alone = quietly(() => {
            locks?.unlock(descriptor);
            return locks?.tryLock(descriptor);
          });
          if (alone !== false) quietly(() => isAt(descriptor, path) && unlinkSync(path));
          closeSync(descriptor);
        };
        process.prependListener("exit", release);
        // A full disk may still take an empty file.
        if (!shared) writeSync(descriptor, `${process.pid}\n`);
        return release;
      }
      closeSync(descriptor);
      await setTimeout(RETRY_MILLISECONDS);
    } while (performance.now() < deadline);
  } catch (error) {
    throw fileError(error, "write", folder);
  }
  throw new InputError(
    `Another ballast command is writing to ${folder}. Wait for it to end, or choose another --out.`,
  );
}

/** Locks one file, or one data set, while `write` makes it. Others may be writing to its folder. */
export async function whileLocked<Result>(
  path: string,
  write: () => Promise<Result>,
): Promise<Result> {
  const release = await lockFolder(dirname(path), { name: basename(path) });
  return write().finally(release);
}

/** Innermost first. */
const madeFolders: string[] = [];

/** Whether this call made the folder. If so it is removed at exit, unless it was used. */
export function makeFolder(path: string): boolean {
  const whole = resolve(path);
  if (existsSync(whole)) return false;
  if (dirname(whole) !== whole) makeFolder(dirname(whole));
  try {
    mkdirSync(whole);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
  if (madeFolders.unshift(whole) === 1) {
    process.on("exit", () => {
      for (const folder of madeFolders) quietly(() => rmdirSync(folder));
    });
  }
  return true;
}

function isAt(descriptor: number, path: string): boolean {
  return fstatSync(descriptor).ino === statSync(path, { throwIfNoEntry: false })?.ino;
}

function quietly<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
