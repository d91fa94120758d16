import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { run, read } = scratchProject();

test("arq learns the path away from the cliff, and reports how it holds up", () => {
  const { json } = run(
    "train arq --env cliff-walking --steps 60000 --option stepSize=0.2 --option batchSize=8 --json",
  );
  expect(json.optimum).toBeCloseTo(-24.9834, 4);
  expect(json.robustReturn).toBeCloseTo(json.optimum, 1);
  const [calm, shaken] = [json.perturbed[0], json.perturbed.at(-1)];
  expect(calm.return).toBeCloseTo(json.finalReturn, 5);
  expect(calm.nominalPolicyReturn).toBeCloseTo(-12.2479, 4);
  expect(shaken.return).toBeGreaterThan(shaken.nominalPolicyReturn + 20);
  expect(read(json.report)).toMatch(/Chance of a random action.*Worst neighbour/s);
});

test("plain Q-learning refuses a radius", () => {
  const refusal = run("train q-learning --env cliff-walking --option radius=0.1");
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining('option "radius"') });
});
