// Projects outside the checkout that have the packed packages installed.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { inject } from "vitest";
import { projects } from "../scripts/workspace.js";
import { root, scratchFolder } from "../testing/command.js";

export const scratch = scratchFolder();
export const NAMES = projects().map((path) => basename(path));
export const tool = (name) => join(root, "node_modules/.bin", name);
/** The compiler that most users have. `tool("tsc")` is the native one. */
export const TYPESCRIPT_5 = join(root, "node_modules/typescript/bin/tsc");
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** Without what the package manager that runs these tests has set. */
const environment = () => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_|pnpm_|NODE_PATH|INIT_CWD)/.test(name) || /registry|cafile|proxy/.test(name),
    ),
  ),
  XDG_CACHE_HOME: join(scratch, "cache"),
});

export function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, {
      cwd,
      env: environment(),
      encoding: "utf8",
      stdio: "pipe",
    });
  } catch (error) {
    // The compiler and pnpm explain themselves on standard output.
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export function tarball(name) {
  const { folder } = inject("release");
  const pattern = new RegExp(`^ballast-rl-${name}-\\d`);
  return join(
    folder,
    readdirSync(folder).find((file) => pattern.test(file)),
  );
}

export function packedManifest(name) {
  return JSON.parse(run(scratch, "tar", "-xzOf", tarball(name), "package/package.json"));
}

export function projectWith(name, ...specifiers) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  npm(folder, "install", ...specifiers);
  return folder;
}

export const npm = (folder, ...args) =>
  run(folder, "npm", ...args, "--no-audit", "--no-fund", "--prefer-offline");
