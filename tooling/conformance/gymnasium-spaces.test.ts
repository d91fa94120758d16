import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { multiDiscrete } from "@ballast-rl/core-mdp";
import { openController, openEnv } from "@ballast-rl/envs/node";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../testing/command.js";
import { HERE, opened, start, useBridge } from "./bridged.js";
import { python } from "./resources.js";

useBridge();
const folder = scratchFolder();

test("a nested observation is flattened as Gymnasium does, and a faulty one is refused", async () => {
  const [low, high, ...rows] = JSON.parse(
    execFileSync(python, ["-B", join(HERE, "structured_envs.py")]),
  );
  const env = await start("gym:structured_envs:Nested-v0");
  expect(env.observationSpace).toEqual({
    kind: "box",
    low,
    high,
    parts: [
      { name: "zone", shape: [], dtype: "int64", categories: [3], start: [-1] },
      { name: "arm.0", shape: [2, 3], dtype: "float32" },
      { name: "arm.1.on", shape: [2, 2], dtype: "int8" },
      {
        name: "dials",
        shape: [2, 2],
        dtype: "int64",
        categories: [2, 3, 4, 2],
        start: [5, 0, -2, 1],
      },
    ],
  });
  expect(rows.map((_, i) => [...(i ? env.step(0).observation : env.reset())])).toEqual(rows);
  for (const fault of [1, 2, 3]) expect(() => env.step(fault)).toThrow("does not fit Dict");
});

test.each([
  ["Dials", [3, 2], [1, 0, 1, 0, 1], [-1, 5]],
  ["FlatDials", [3, 2], [1, 0, 1, 0, 1], [-1, 5]],
  ["Switches", [2, 2], [1, 1, 0, 1], [0, 1]],
  ["FlatSwitches", [2, 2], [1, 1, 0, 1], [0, 1]],
])("%s has several choices, counted from 0, and their masks", async (id, sizes, mask, taken) => {
  const env = await start(`gym:structured_envs:${id}-v0`);
  env.reset();
  expect([env.actionSpace, [...env.actionMask()]]).toMatchObject([multiDiscrete(sizes), mask]);
  expect([...env.step([0, 1]).observation]).toEqual(taken);
});

test("a method whose mask is for other actions is not used, and Text is refused", async () => {
  const warnings = [];
  const make = await openEnv("gym:structured_envs:MisfitDials-v0", {
    onWarning: (warning) => warnings.push(warning),
  });
  expect(opened(make).actionMask).toBeUndefined();
  expect(warnings).toEqual([expect.stringMatching(/action_masks\(\) is not used.*not 5 zeros/)]);
  await expect(openEnv("gym:structured_envs:Words-v0")).rejects.toThrow("action space is a Text");
});

test("a Python controller sees and gives members as Gymnasium has them", async () => {
  const file = join(folder, "controller.py");
  writeFileSync(file, "def act(seen):\n    return [seen.shape[1] - 3, 5]\n");
  const env = await start("gym:structured_envs:Dials-v0");
  const controller = await openController(file, env);
  onTestFinished(() => controller.close());
  expect([...env.step(controller.act(env.reset())).observation]).toEqual([-1, 5]);
});
