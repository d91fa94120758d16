// The pages under docs/api are the snapshot of the public API. `npm run api` rewrites them.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../testing/command.js";
import { commandPage } from "./command-page.js";
import { publicExports } from "./declarations.js";
import { entryPoints } from "./entry-points.js";
import { packagePage } from "./package-page.js";

const PAGES = join(root, "docs/api");
const ADVICE =
  "The public API has changed. If that is meant, run `npm run api` and `npx changeset`";
const entries = entryPoints();
const folders = [
  ...new Set(entries.filter(({ isPublic }) => isPublic).map(({ folder }) => folder)),
];

describe("the libraries", () => {
  let exports = new Map();
  beforeAll(() => {
    exports = publicExports(entries);
  });

  test.each(folders)("%s is as its page says", async (folder) => {
    await expect(packagePage(folder, exports), ADVICE).toMatchFileSnapshot(
      join(PAGES, `${folder}.md`),
    );
  });

  test("no page shows Valibot's types, or an option's declaration in place of its members", () => {
    const found = [...exports.values()]
      .flat()
      .filter(({ text }) => /\bv\.[A-Z]|valibot|(OptionsOf|SettingsOf)<typeof/.test(text));
    expect(found.map(({ name }) => name)).toEqual([]);
  });

  test("no signature names a type that a user cannot import", () => {
    const found = [...exports.values()].flat().filter(({ unreachable }) => unreachable.length > 0);
    expect(found.map(({ name, unreachable }) => `${name}: ${unreachable}`)).toEqual([]);
  });
});

test("the command is as its page says", async () => {
  await expect(commandPage(), ADVICE).toMatchFileSnapshot(join(PAGES, "command.md"));
});

test("no page outlives its package", () => {
  const known = ["README", "command", ...folders].map((name) => `${name}.md`);
  expect(readdirSync(PAGES).filter((page) => !known.includes(page))).toEqual([]);
});
