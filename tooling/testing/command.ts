import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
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

/**
 * Starts the command. `ended` resolves to its status, or the signal that killed it, and its output.
 *
 * @param kilobytes - The largest file that it may write, which stands in for a disk that fills up.
 */
export function started(args, cwd, { variables = {}, kilobytes = Infinity } = {}) {
  const limit =
    kilobytes < Infinity ? ["sh", "-c", `ulimit -f ${2 * kilobytes}; exec "$@"`, "sh"] : [];
  const [program, ...words] = [...limit, process.execPath, BALLAST, ...args.split(" ")];
  const child = spawn(program, words, { cwd, env: { ...env(cwd), ...variables }, ...DEADLINE });
  const ended = Promise.all([once(child, "close"), text(child.stdout), text(child.stderr)]).then(
    ([[status, signal], stdout, stderr]) => ({ status: signal ?? status, stdout, stderr }),
  );
  return {
    ended,
    /** Sends it a signal once `ready` holds. */
    async interrupt(signal, ready) {
      while (child.exitCode === null && !child.killed && !ready()) await setTimeout(5);
      child.kill(signal);
      return ended;
    },
  };
}

/** Starts the command, sends it a signal once `ready` holds, and resolves to its exit status. */
export async function interrupted(args, cwd, signal, ready) {
  return (await started(args, cwd).interrupt(signal, ready)).status;
}

/** Each file under a folder, hidden ones too, with its bytes as text. */
export function contentsOf(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((name) => {
      const path = join(folder, name);
      return [name, statSync(path).isFile() ? readFileSync(path, "latin1") : "a folder"];
    }),
  );
}
