import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchFolder } from "../testing/command.js";
import { python as peers } from "./resources.js";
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

test("Storm finds our values on plain and interval models", () => {
  const drn = (type, stay, leave) =>
    `@type: ${type}\n@parameters\n\n@reward_models\nsteps\n@nr_states\n3\n@nr_choices\n3\n@model
state 0 [1] init\n\taction 0 [0]\n\t\t0 : ${stay}\n\t\t1 : ${leave}\n\t\t2 : ${leave}
state 1 [0] goal done\n\taction 0 [0]\n\t\t1 : 1\nstate 2 [0] done\n\taction 0 [0]\n\t\t2 : 1\n`;
  writeFileSync(join(folder, "plain.drn"), drn("MDP", 0.5, 0.25));
  writeFileSync(join(folder, "chain.drn"), drn("DTMC", "[0.5, 0.5]", "[0.2, 0.3]"));
  writeFileSync(join(folder, "intervals.drn"), drn("MDP", "[0.5, 0.5]", "[0.2, 0.3]"));
  const cases = [
    [{ file: "plain.drn", target: "goal" }, 0.5],
    [{ file: "plain.drn", target: "done", criterion: "reach-reward", rewards: "steps" }, 2],
    [{ file: "plain.drn", target: "goal", criterion: "reach-reward" }, Infinity],
    [{ file: "chain.drn", target: "goal" }, 0.4],
    [{ file: "intervals.drn", target: "goal", agent: "min" }, 0.6],
  ];
  writeFileSync(join(folder, "queries.json"), JSON.stringify(cases.map(([query]) => query)));
  const flags = ["--queries", "queries.json", "--python", peers];
  const { json, stderr } = benchSpeed("storm", flags, folder);

  expect(json.storm.compared, stderr).toBe(cases.length);
  for (const [i, [, value]] of cases.entries())
    expect(Number(json.queries[i].storm.value)).toBeCloseTo(value, 4);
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
