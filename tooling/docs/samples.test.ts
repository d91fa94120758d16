import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../testing/command.js";

const inside = (folder) => readdirSync(join(root, folder)).map((name) => join(folder, name));
const PAGES = [
  "README.md",
  ...inside("docs"),
  ...["packages", "apps"].flatMap(inside).map((path) => join(path, "README.md")),
].filter((path) => path.endsWith(".md"));
const scratch = scratchFolder();

/** As GitHub makes them. */
function anchorsOf(page) {
  const headings = readFileSync(join(root, page), "utf8").match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(PAGES)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
      ([, code]) => code,
    );
  const folder = join(scratch, page.replace(/\W/g, "-"));
  mkdirSync(folder);
  symlinkSync(join(root, "examples"), join(folder, "examples"));
  symlinkSync(join(root, "tooling/node_modules"), join(folder, "node_modules"));

  for (const code of blocks("mjs")) {
    const [, name] = code.match(/^\/\/ (\S+\.mjs)\n/) ?? [];
    if (name) writeFileSync(join(folder, name), code);
  }

  test.each(blocks("js"))("program %# prints what it says", (code) => {
    writeFileSync(join(folder, "sample.mjs"), code);
    const printed = execFileSync(process.execPath, ["sample.mjs"], {
      cwd: folder,
      encoding: "utf8",
      env: { NO_COLOR: "1" },
    });
    expect(printed.trimEnd().split("\n")).toEqual(
      [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line),
    );
  });

  test.each(blocks("sh").flatMap((code) => code.match(/(?<=^ballast ).*/gm) ?? []))(
    "ballast %s",
    (args) => {
      const { status, stderr } = ballast(args, folder);
      expect(status, stderr).toBe(0);
    },
  );

  test.each(blocks("console"))("transcript %# is true", (code) => {
    const [command, ...lines] = code.trimEnd().split("\n");
    const { stdout } = ballast(command.replace("$ ballast ", ""), folder);
    expect(stdout.split("\n")).toEqual(
      expect.arrayContaining(lines.filter((line) => line !== "…")),
    );
  });

  test("its links lead somewhere", () => {
    const targets = [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });

  test("its links to a heading find it", () => {
    const lost = [...text.matchAll(/\]\((?!https?:)([^)#]*\.md)?#([^)]+)\)/g)].filter(
      ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
    );
    expect(lost.map(([link]) => link)).toEqual([]);
  });
});
