import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const BALLAST = join(root, "apps/bench/bin/ballast.js");
/** Vitest cannot interrupt a blocked test, so a command that hangs must be stopped here. */
const DEADLINE = { timeout: 110_000, killSignal: "SIGKILL" };

/** Tests neither read the user's cache nor fill it. */
const env = (cwd) => ({ ...process.env, BALLAST_CACHE: join(cwd, "cache") });

/** Runs the built command. `json` is its parsed output, if it was asked for any. */
export function ballast(args, cwd = root, seconds = DEADLINE.timeout / 1000) {
  const words = typeof args === "string" ? args.split(" ") : args;
  const run = spawnSync(process.execPath, [BALLAST, ...words], {
    cwd,
    env: env(cwd),
    encoding: "utf8",
    maxBuffer: Infinity,
    ...DEADLINE,
    timeout: 1000 * seconds,
  });
  return {
    ...run,
    json: words.includes("--json") && run.stdout ? JSON.parse(run.stdout) : undefined,
  };
}

/** A folder outside the repository, removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "ballast-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000);
  return folder;
}

/** A scratch folder, with the means to run the command there and to read what it wrote. */
export function scratchProject() {
  const folder = scratchFolder();
  return {
    folder,
    run: (args) => ballast(args, folder),
    read: (path, encoding = "utf8") => readFileSync(join(folder, path), encoding),
  };
}

/** Starts the command, sends it a signal once `ready` holds, and resolves to its exit status. */
export async function interrupted(args, cwd, signal, ready) {
  const child = spawn(process.execPath, [BALLAST, ...args.split(" ")], {
    cwd,
    env: env(cwd),
    stdio: "ignore",
    ...DEADLINE,
  });
  const exit = once(child, "exit");
  while (child.exitCode === null && !child.killed && !ready()) await setTimeout(5);
  child.kill(signal);
  const [status, killedBy] = await exit;
  return killedBy ?? status;
}
