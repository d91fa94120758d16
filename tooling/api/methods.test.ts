// The pages under docs/methods come from the notes and definitions in each paper's folder.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../testing/command.js";
import { methodPages } from "./method-pages.js";

const PAGES = join(root, "docs/methods");
const pages = await methodPages();

test.each([...pages.keys()])("%s is current, or else run `npm run api`", async (name) => {
  await expect(pages.get(name)).toMatchFileSnapshot(join(PAGES, name));
});

test("no page outlives its notes", () => {
  expect(readdirSync(PAGES).filter((name) => !pages.has(name))).toEqual([]);
});
