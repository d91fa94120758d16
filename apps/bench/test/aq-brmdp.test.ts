import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { run, read } = scratchProject();

test("a low fixed level never leaves the bank, and loses the same at every step", () => {
  const { json } = run("train aq-brmdp --env online-river-swim --level 0.1 --steps 10 --json");
  expect(json.occupancy).toEqual([1, 0, 0, 0, 0, 0]);
  expect(json.totalReward).toBeCloseTo(10 * 0.005, 9);
  expect(json.regret).toBeCloseTo(10 * (0.782687 - 0.05), 4);
  expect(read(json.report)).toMatch(/best cautious plan.*0\.1-quantile.*Share of steps/s);
});

test("psrl has no level", () => {
  const refusal = run("train psrl --env online-river-swim --level 0.1");
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining('option "level"') });
});
