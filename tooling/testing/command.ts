import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Runs the built command. `json` is its parsed output, if it was asked for any. */
export function ballast(args, cwd = root) {
  const words = typeof args === "string" ? args.split(" ") : args;
  const run = spawnSync(process.execPath, [join(root, "apps/bench/bin/ballast.js"), ...words], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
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
