// Rehearses a release in a temporary copy, and publishes nothing.
// `node tooling/release/dry-run.js FOLDER` also leaves the tarballs there.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { projects, root, setUp } from "../scripts/workspace.js";
import { copyRepository } from "./copy.js";
import { pack } from "./tarballs.js";

const [tarballs] = process.argv.slice(2);
const env = {
  ...process.env,
  PATH: [join(root, "node_modules/.bin"), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/** @type {(cwd: string, program: string, ...args: string[]) => void} */
function run(cwd, program, ...args) {
  execFileSync(program, args, { cwd, env, stdio: "inherit" });
}

setUp();
const copy = mkdtempSync(join(tmpdir(), "ballast-release-"));
try {
  copyRepository(copy);
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  // The links between packages are relative, so in the copy they lead to the versioned ones.
  for (const project of projects())
    for (const path of ["dist", "node_modules"].map((name) => join(project, name)))
      if (existsSync(join(root, path)))
        cpSync(join(root, path), join(copy, path), { recursive: true, verbatimSymlinks: true });

  run(copy, "changeset", "version");
  // Only the command has its version built in.
  run(join(copy, "apps/bench"), "tsup", "--silent");
  // With --force, pnpm does not ask the registry which versions it has.
  run(
    copy,
    "pnpm",
    "publish",
    "--recursive",
    "--dry-run",
    "--force",
    "--no-git-checks",
    "--loglevel=warn",
  );
  if (tarballs) pack(copy, resolve(tarballs));
} finally {
  rmSync(copy, { recursive: true, force: true });
}
