import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ballast, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();

test("a low fixed level never leaves the bank, and loses the same at every step", () => {
  const { json } = ballast(
    "train aq-brmdp --env online-river-swim --level 0.1 --steps 10 --json",
    folder,
  );
  expect(json.occupancy).toEqual([1, 0, 0, 0, 0, 0]);
  expect(json.totalReward).toBeCloseTo(10 * 0.005, 9);
  expect(json.regret).toBeCloseTo(10 * (0.782687 - 0.05), 4);
  expect(readFileSync(join(folder, json.report), "utf8")).toMatch(
    /best cautious plan.*0\.1-quantile.*Share of steps/s,
  );
});

test("psrl has no level", () => {
  const run = ballast("train psrl --env online-river-swim --level 0.1", folder);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('option "level"') });
});
