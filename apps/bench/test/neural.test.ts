import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { interrupted, root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const bits = (name) =>
  ["checkpoint.safetensors", "policy.safetensors", "metrics.jsonl"].map((file) =>
    read(join(name, file), "hex"),
  );
const THERMOSTAT = join(root, "examples/thermostat.mjs");

let pole = {};
beforeAll(() => {
  pole = run("train ppo --env CartPole-v1 --steps 40000 --seed 1 --out pole --json").json;
}, 60_000);

test("PPO's preset balances the pole, and leaves a policy, a config and learning curves", () => {
  expect(pole).toMatchObject({ steps: 40_000, policy: join("pole", "policy.safetensors") });
  expect(pole.finalReturn).toBeGreaterThan(400);
  expect(JSON.parse(read("pole/config.json"))).toMatchObject({
    options: { envs: 8, clipRange: 0.2 },
    param: { gravity: 9.8 },
  });
  const lines = read("pole/metrics.jsonl")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines[0].trainingReturn).toBeLessThan(100);
  expect(read(pole.report)).toMatch(/Return against Steps.*entropy.*Its episodes/s);
});

test("evaluate finds the policy's environment, repeats with a seed, and feels a changed parameter", () => {
  const { json } = run("evaluate pole --episodes 5 --json");
  expect(json).toMatchObject({ env: "CartPole-v1", returns: { length: 5 } });
  expect(json.meanReturn).toBeGreaterThan(400);
  const heavy =
    "evaluate pole/policy.safetensors --episodes 20 --param gravity=150 --randomized --json --seed";
  const [first, again, other] = ["1 --out heavy", "1", "2"].map(
    (seed) => run(`${heavy} ${seed}`).json,
  );
  expect(first.interval[0]).toBeLessThan(first.meanReturn);
  expect(first.interval[1]).toBeLessThan(200);
  expect(again.returns).toEqual(first.returns);
  expect(other.returns).not.toEqual(first.returns);
  expect(read("heavy/report.html")).toMatch(/Distribution of Return.*gravity = 150/s);
});

test("an exported policy earns the same returns", () => {
  const returnsOf = (policy) =>
    run(`evaluate ${policy} --env CartPole-v1 --param gravity=60 --episodes 5 --json`).json.returns;
  expect(run("export pole --to pole.onnx --json").json).toEqual({ file: "pole.onnx" });
  expect(returnsOf("pole.onnx")).toEqual(returnsOf("pole"));
});

test.each([
  [
    "sac",
    `--env ${THERMOSTAT} --steps 2500 --option hidden=16 --option batchSize=16 --option warmupSteps=100`,
  ],
  [
    "ppo",
    "--env Hopper-v5 --steps 1500 --option rolloutSteps=64 --option epochs=2 --option memory=8 --option horizon=10",
  ],
])("after kill -9, %s resumes with the bits of an unbroken run", async (method, flags) => {
  writeFileSync(join(folder, "every.json"), '{ "every": 250 }');
  const train = `train ${method} ${flags} --config every.json --out`;
  expect(run(`${train} ${method}-whole`).status).toBe(0);
  const saved = () => existsSync(join(folder, method, "checkpoint.safetensors"));
  expect(await interrupted(`${train} ${method}`, folder, "SIGKILL", saved)).toBe("SIGKILL");
  expect(existsSync(join(folder, method, "policy.safetensors"))).toBe(false);
  expect(run(`train ${method} --resume ${method}`).status).toBe(0);
  expect(bits(method)).toEqual(bits(`${method}-whole`));
});

test("a network learns in a tabular model, within its action masks", () => {
  const { json, stderr } = run(
    "train dqn --env gamblers-ruin --steps 1200 --option hidden=8 --json",
  );
  expect(json.finalReturn).toBeGreaterThan(0);
  expect(stderr).toMatch(/back end is (native|wasm).*cut after 200 steps/s);
});

test("a run too short to learn anything says so", () => {
  expect(run("train ppo --env CartPole-v1 --steps 100").stderr).toContain(
    "the policy is untrained",
  );
});

test.each([
  ["train sac --env CartPole-v1", /SAC needs continuous actions/],
  ["train ppo --env Cartpole-v1", /no file or built-in environment "Cartpole-v1"/],
  ["train ppo --env CartPole-v1 --param gravty=3", /no parameter "gravty"/],
  ["train ppo --env CartPole-v1 --start a", /--start goes with a model/],
  ["train ppo --resume pole --env CartPole-v0 --steps 50000", /have changed/],
  ["train erm-q --beta 1 --env CartPole-v1", /needs a tabular model/],
  [
    "evaluate pole --env Pendulum-v1",
    /does not fit the environment: its observations are vectors of 4/,
  ],
  ["evaluate pole/checkpoint.safetensors", /It is a checkpoint/],
  ["evaluate cut.safetensors --env CartPole-v1", /cut short/],
  ["evaluate pole --out pole", /already holds/],
  ["export pole --to cut.safetensors", /exists/],
])("%s is refused, and nothing is lost", (args, message) => {
  writeFileSync(
    join(folder, "cut.safetensors"),
    read("pole/policy.safetensors", null).subarray(0, 2000),
  );
  const before = bits("pole");
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(bits("pole")).toEqual(before);
});
