import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const options = (...all) => all.map((option) => `--option ${option}`).join(" ");
const REPLAY = options("hidden=8", "batchSize=8", "warmupSteps=20", "trainEvery=4", "horizon=20");
const THERMOSTAT = join(root, "examples/thermostat.mjs");
writeFileSync(join(folder, "every.json"), '{ "every": 64 }');

test.each([
  ["ewok", `--env Pendulum-v1 ${REPLAY} ${options("actionNoise=0.2")}`],
  ["pr-dqn", `--env CartPole-v1 ${REPLAY} ${options("randomize=poleLength,gravity:5:15")}`],
  ["ra-sappo", `--env CartPole-v1 ${options("envs=1", "epochs=2", "hidden=8")}`],
  [
    "rc-ac",
    `--env dm_control/cartpole-balance-v0 ${options("budget=0", "rolloutSteps=24", "envs=2", "hidden=8", "horizon=20")}`,
  ],
  ["robust-svg", `--env ${THERMOSTAT} ${REPLAY} ${options("models=leakage:0.3", "randomize=all")}`],
  ["ramu", `--env dm_control/cartpole-swingup-v0 ${REPLAY} ${options("risk=cvar")}`],
])("%s resumes from its folder with the bits of an unbroken run", (method, flags) => {
  const train = `train ${method} ${flags} --config every.json --out`;
  const { status, stderr } = run(`${train} ${method}-whole --steps 128`);
  expect([status, stderr]).toEqual([0, expect.not.stringMatching(/Warning|untrained/)]);
  run(`${train} ${method} --steps 64`);
  run(`train ${method} --resume ${method} --steps 128`);
  expect(read(`${method}/checkpoint.safetensors`, "hex")).toBe(
    read(`${method}-whole/checkpoint.safetensors`, "hex"),
  );
});

test("EWoK picks a base, records it, and warns of a deterministic simulator", () => {
  const { stderr } = run("train ewok --env cliff-walking --steps 200 --out cliff");
  expect(stderr).toContain("The simulator seems deterministic");
  expect(JSON.parse(read("cliff/config.json")).options).toMatchObject({
    base: "q-learning",
    candidates: 10,
  });
});

test("randomisation changes training, and not the environment that judges it", () => {
  const train = `train ppo --env Pendulum-v1 --steps 400 --json ${options("envs=1")}`;
  const [plain, varied] = ["--out plain", `--out varied ${options("randomize=mass:50:60")}`].map(
    (flags) => run(`${train} ${flags}`).json,
  );
  const lastLine = (name) => JSON.parse(read(`${name}/metrics.jsonl`).trimEnd().split("\n").at(-1));
  expect(lastLine("varied").trainingReturn).not.toBe(lastLine("plain").trainingReturn);
  expect(varied.finalReturn).toBe(plain.finalReturn);
});

test("evaluate gives an episode's cost, and can push the true state", () => {
  const evaluate = "evaluate ramu --episodes 1 --horizon 0 --json";
  expect(run(evaluate).json.meanCost).toBeGreaterThanOrEqual(0);
  const { json } = run(`${evaluate} --attack random --epsilon 1 --true-state 20`);
  expect(json).toMatchObject({ attack: { name: "random", pushEvery: 20 } });
  // A cart that is thrown about spends most of its time far from the centre.
  expect(json.meanCost).toBeGreaterThan(300);
});

test.each([
  ["ppo --env CartPole-v1 --option randomize=gravty", /cannot read "gravty".*gravity/],
  ["dqn --env gamblers-ruin --option randomize=all", /no parameters to randomise/],
  [`robust-mpo --env ${THERMOSTAT}`, /Name the other models/],
  ["robust-mpo --env Pendulum-v1 --option models=size:2", /no parameter "size"/],
  ["crpo --env Pendulum-v1 --option costPerStep=0.1", /steps have a cost/],
  ["ewok --env CartPole-v1 --option base=sac", /SAC needs continuous actions/],
])("train %s is refused", (args, message) => {
  expect(run(`train ${args}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
