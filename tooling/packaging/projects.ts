// Projects outside the checkout that have the packed packages installed.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { build } from "vite";
import { beforeAll } from "vitest";
import { root, scratchFolder } from "../testing/command.js";

export const scratch = scratchFolder();
export const PROJECTS = {
  agents: "packages/agents",
  certification: "packages/certification",
  "core-mdp": "packages/core-mdp",
  envs: "packages/envs",
  "marl-adversarial": "packages/marl-adversarial",
  nn: "packages/nn",
  "nn-native": "packages/nn-native",
  "offline-mbrl": "packages/offline-mbrl",
  "risk-measures": "packages/risk-measures",
  "rmdp-ambiguity": "packages/rmdp-ambiguity",
  "robust-control": "packages/robust-control",
  bench: "apps/bench",
};
export const tarball = (name) => join(scratch, `${name}.tgz`);
export const tool = (name) => join(root, "node_modules/.bin", name);
/** Without what the package manager that runs these tests has set. */
const environment = () =>
  Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_|pnpm_|NODE_PATH|INIT_CWD)/.test(name) || /registry|cafile|proxy/.test(name),
    ),
  );
export const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env: environment(), encoding: "utf8", stdio: "pipe" });

export function projectWith(name, ...specifiers) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--no-audit", "--no-fund", ...specifiers);
  return folder;
}

beforeAll(() => {
  for (const [name, path] of Object.entries(PROJECTS))
    run(join(root, path), tool("pnpm"), "pack", "--out", tarball(name));
});

/** Bundles a program for a page, and gives what it leaves in `globalThis.answer`. */
export async function answerInChromium(folder, program) {
  writeFileSync(join(folder, "page.js"), program);
  const lib = { entry: "page.js", formats: ["iife"], name: "page" };
  const [{ output }] = await build({
    root: folder,
    configFile: false,
    logLevel: "error",
    build: { lib, write: false },
  });
  const browser = await chromium.launch({
    executablePath: process.env.BALLAST_CHROMIUM ?? "/usr/bin/chromium",
  });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: output[0].code });
    return await page.evaluate("answer");
  } finally {
    await browser.close();
  }
}
