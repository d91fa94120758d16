// Runs a manual's samples. Each page has a folder, and its blocks run in the order that they are read.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../testing/command.js";
import { blocksOf } from "./pages.js";

/** A block that begins with a file's name is a module for later blocks to use. */
const NAMED = /^\/\/ (\S+\.(?:mjs|m?ts))\n/;

export function testSamples(pages, examples = join(root, "examples")) {
  const scratch = scratchFolder();
  const typescript = [];
  // The API's pages hold declarations, which the compiler itself wrote.
  const samples = [...pages]
    .filter(([page]) => !page.startsWith("docs/api/"))
    .map(([page, text]) => {
      const folder = join(scratch, page.replace(/\W/g, "-"));
      mkdirSync(folder);
      symlinkSync(examples, join(folder, "examples"));
      symlinkSync(join(root, "tooling/node_modules"), join(folder, "node_modules"));
      const tests = blocksOf(text).flatMap(({ language, code }, i) => {
        if (language === "sh") return commandTests(code, folder);
        if (language === "console") return [transcriptTest(code, folder)];
        if (!["js", "mjs", "ts"].includes(language)) return [];
        const [, name] = NAMED.exec(code) ?? [];
        const file = join(folder, name ?? `block-${i + 1}.${language === "ts" ? "mts" : "mjs"}`);
        writeFileSync(file, code);
        if (language === "ts") typescript.push(file);
        return name || language === "mjs" ? [] : [programTest(code, folder, `block-${i + 1}.mjs`)];
      });
      return [page, tests];
    });

  test.runIf(typescript.length > 0)("the TypeScript samples compile strictly", () => {
    expect(compile(scratch, typescript)).toEqual({ status: 0, stdout: "" });
  });
  describe.each(samples.filter(([, tests]) => tests.length > 0))("%s", (_, tests) => {
    for (const [title, check] of tests) test(title, check);
  });
}

/** Leaves each file's JavaScript beside it. */
function compile(folder, files) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    skipLibCheck: true,
    rewriteRelativeImportExtensions: true,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = join(root, "node_modules/.bin/tsc");
  const { status, stdout } = spawnSync(tsc, { cwd: folder, encoding: "utf8" });
  return { status, stdout };
}

function programTest(code, cwd, file) {
  const check = () => {
    const options = { cwd, encoding: "utf8", env: { NO_COLOR: "1" } };
    expect(execFileSync(process.execPath, [file], options).trimEnd()).toBe(
      (code.match(/(?<=\/\/ → ).*/g) ?? []).join("\n"),
    );
  };
  return [`${file} prints what it says`, check];
}

function commandTests(code, folder) {
  return (code.match(/(?<=^ballast ).*/gm) ?? []).map((args) => [
    `ballast ${args}`,
    () => {
      const { status, stderr } = ballast(args, folder);
      expect(status, stderr).toBe(0);
    },
  ]);
}

function transcriptTest(code, folder) {
  const [command, ...lines] = code.trimEnd().split("\n");
  const check = () => {
    const { stdout } = ballast(command.replace("$ ballast ", ""), folder);
    expect(stdout.split("\n")).toEqual(
      expect.arrayContaining(lines.filter((line) => line !== "…")),
    );
  };
  return [`${command} prints what is shown`, check];
}
