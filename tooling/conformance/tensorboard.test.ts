import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchProject } from "../testing/command.js";
import { python } from "./resources.js";

const { folder, run, read } = scratchProject();

test("TensorBoard reads every metric of a run that was resumed, once", () => {
  run("train ppo --env CartPole-v0 --steps 600 --out run");
  run("train ppo --resume run --steps 1200");
  const lines = read("run/metrics.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const script = join(root, "tooling/conformance/tensorboard_scalars.py");
  const scalars = JSON.parse(execFileSync(python, [script, join(folder, "run")]));
  const names = Object.keys(lines.at(-1)).filter((name) => name !== "steps");
  expect(names).toEqual(expect.arrayContaining(["return", "criticLoss"]));
  const seriesOf = (name) =>
    lines.filter((line) => name in line).map((line) => [line.steps, Math.fround(line[name])]);
  expect(scalars).toEqual(Object.fromEntries(names.map((name) => [name, seriesOf(name)])));
});
