import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ballast, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();

test("arq learns the path away from the cliff, and reports how it holds up", () => {
  const { json } = ballast(
    "train arq --env cliff-walking --steps 60000 --option stepSize=0.2 --option batchSize=8 --json",
    folder,
  );
  expect(json.optimum).toBeCloseTo(-24.9834, 4);
  expect(json.robustReturn).toBeCloseTo(json.optimum, 1);
  const [calm, shaken] = [json.perturbed[0], json.perturbed.at(-1)];
  expect(calm.return).toBeCloseTo(json.finalReturn, 5);
  expect(calm.nominalPolicyReturn).toBeCloseTo(-12.2479, 4);
  expect(shaken.return).toBeGreaterThan(shaken.nominalPolicyReturn + 20);
  expect(readFileSync(join(folder, json.report), "utf8")).toMatch(
    /Chance of a random action.*Worst neighbour/s,
  );
});

test("plain Q-learning refuses a radius", () => {
  const run = ballast("train q-learning --env cliff-walking --option radius=0.1", folder);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('option "radius"') });
});
