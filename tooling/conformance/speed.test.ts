import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchFolder } from "../testing/command.js";
import { benchSpeed } from "./speed-command.js";

const folder = scratchFolder();

test("a peer counts only where its value agrees, and absent ones are named", () => {
  // Right on the nominal cases, since it ignores the ambiguity set.
  const peer = `import { execFileSync } from "node:child_process";
    const [file, discount] = process.argv.slice(2);
    const args = [${JSON.stringify(join(root, "apps/bench/bin/ballast.js"))}, "solve", file, "--discount", discount, "--json"];
    console.log(JSON.stringify({ load: 1, solve: 100, value: JSON.parse(execFileSync(process.execPath, args)).values[0] }));`;
  writeFileSync(join(folder, "peer.mjs"), peer);
  const flags = [
    "--scale",
    "0.02",
    "--python",
    join(folder, "no-python"),
    "--peer",
    `naive="${process.execPath}" peer.mjs`,
  ];
  const { json, stderr } = benchSpeed("solvers", flags, folder);

  expect(json.absent).toEqual(["mdpsolver", "quantecon"]);
  expect(json.cases).toHaveLength(9);
  for (const { model, kind, solve, peers } of json.cases) {
    if (kind === "nominal") expect(peers.naive.solveRatio).toBe(100 / solve);
    else if (model !== "inventory") expect(peers).toEqual({});
  }
  expect(stderr).toContain("does not count: its value is");
});

test("a network's peer counts only where its loss agrees", () => {
  // An interpreter that has PyTorch alone, and reports the same wrong loss for everything.
  const python = join(folder, "python");
  const script = `#!/bin/sh\n[ "$1" = -c ] && exec [ "$2" = "import torch" ]\necho '{"seconds": 1, "loss": 0.5}'`;
  writeFileSync(python, script, { mode: 0o755 });
  const { json, stderr } = benchSpeed("networks", ["--python", python], folder);

  expect(json.absent).toEqual(["jax", "jax-js"]);
  expect(stderr).toContain(`The back end is ${json.backend.name}`);
  expect(stderr).toContain("pytorch does not count: its loss is 0.5, not");
  expect(json.steps.map(({ workload }) => workload)).toEqual([
    "small",
    "medium",
    "ensemble",
    "gru",
  ]);
  for (const { backends, peers } of json.steps) {
    expect(peers).toEqual({});
    expect(backends[json.backend.name].loss / backends.wasm.loss).toBeCloseTo(1, 5);
  }
});

test("times whole learners, and divides by a peer's speed", () => {
  const python = join(folder, "sbx-python");
  const script = `#!/bin/sh\n[ "$1" = -c ] && exec [ "$2" = "import sbx" ]\necho '{"stepsPerSecond": 50}'`;
  writeFileSync(python, script, { mode: 0o755 });
  const { json } = benchSpeed("learners", ["--python", python], folder);

  expect(json.absent).toEqual(["stable-baselines3"]);
  expect(json.learners.map(({ task }) => task)).toEqual([
    "ppo-cartpole",
    "sac-pendulum",
    "ppo-hopper",
  ]);
  for (const { stepsPerSecond, peers } of json.learners)
    expect(peers).toEqual({ sbx: { stepsPerSecond: 50, ratio: stepsPerSecond / 50 } });
});

test("times offline updates, and divides by a peer's speed", () => {
  const python = join(folder, "offline-python");
  writeFileSync(python, `#!/bin/sh\necho '{"stepsPerSecond": 2}'`, { mode: 0o755 });
  const { json } = benchSpeed("offline", ["--python", python], folder);

  expect(json.offline.map(({ method }) => method)).toEqual(["mopo", "mobile"]);
  for (const { stepsPerSecond, peers } of json.offline)
    expect(peers["offlinerl-kit"].ratio).toBe(stepsPerSecond / 2);
});
