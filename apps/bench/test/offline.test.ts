import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePolicy } from "@ballast-rl/agents";
import { configureSimulator } from "@ballast-rl/agents/seams";
import { Random, trainMethod } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { collect, inspectDataset } from "@ballast-rl/offline-mbrl";
import { mobileMethod, morelMethod } from "@ballast-rl/offline-mbrl/methods";
import { loadDataset } from "@ballast-rl/offline-mbrl/node";
import { report } from "@ballast-rl/report";
import { expect, test } from "vitest";
import { BALLAST, ballast, scratchFolder } from "../../../tooling/testing/command.js";
import { runCollect } from "../src/data/run.js";
import { methodFor } from "../src/train/methods.js";
import { openProblem } from "../src/train/problem.js";

const folder = scratchFolder();
const run = (args) => ballast(args, folder);
const read = (path, encoding = "hex") => readFileSync(join(folder, path), encoding);
const options = (...all) => all.map((option) => `--option ${option}`).join(" ");
const SMALL = options("hidden=8", "batchSize=8", "decaySteps=0", "estimateSteps=20");
const MOBILE = `mobile --data swings ${SMALL} ${options("modelHidden=8", "modelMaxEpochs=1", "modelBatchSize=8", "rolloutStarts=20")}`;
const swings = run("data collect --env Pendulum-v1 --steps 500 --out swings --json").json;

test("collect, convert and inspect agree", () => {
  expect(swings).toMatchObject({ episodes: 3, transitions: 600 });
  expect(run("data convert swings swings --to twice.csv --json").json).toMatchObject({
    episodes: 6,
    meanReturn: expect.closeTo(swings.meanReturn, 6),
  });
  const { json } = run("data inspect twice.csv --out inspected --json");
  expect(json).toMatchObject({
    transitions: 1200,
    dropped: 0,
    faults: [],
    suspicions: [],
    actionSpace: { low: [-2], high: [2] },
  });
  expect(read("inspected/report.html", "utf8")).toContain("<svg");
});

test("without an environment it gives an estimate, and one only judges the same policy", () => {
  const alone = run(`train ${MOBILE} --steps 20 --out alone --json`).json;
  expect(alone).toMatchObject({
    finalReturn: null,
    dataReturn: expect.closeTo(swings.meanReturn, 6),
  });
  expect([alone.estimatedValue < 0, alone.heldOutError > 0, alone.actionGap > 0]).toEqual([
    true,
    true,
    true,
  ]);
  expect(alone.worstModelValue).toBeLessThan(alone.modelValue);
  expect(alone.modelValue).toBeLessThan(0);
  expect(read("alone/report.html", "utf8")).toContain("it has never been run");
  const judged = run(`train ${MOBILE} --steps 20 --env Pendulum-v1 --out judged --json`).json;
  expect(judged.finalReturn).toBeLessThan(-500);
  expect(judged.modelValue).toBe(alone.modelValue);
  expect(read("judged/policy.safetensors")).toBe(read("alone/policy.safetensors"));
  expect(readdirSync(join(folder, "cache"))).toEqual([
    expect.stringMatching(/dynamics.safetensors$/),
  ]);
});

test("the library's data, training and reports equal the command's", async () => {
  const make = await loadEnv("Pendulum-v1");
  const data = await collect(configureSimulator(make, {}), { steps: 500 });
  const summary = inspectDataset(data);
  expect(summary.meanReturn).toBe(swings.meanReturn);
  expect(await report(summary)).toContain("600");
  const { options: used } = JSON.parse(read("alone/config.json", "utf8"));
  const result = await trainMethod(mobileMethod, data, { steps: 20, options: used });
  expect(JSON.parse(read("alone/result.json", "utf8"))).toMatchObject(
    JSON.parse(JSON.stringify(result.fields)),
  );
  expect(Buffer.from(encodePolicy(result.policy)).toString("hex")).toBe(
    read("alone/policy.safetensors"),
  );
});

test("a run resumes with its own model, and refuses other data", () => {
  run(`train ${MOBILE} --steps 10 --out halves --option dynamics=alone/dynamics.safetensors`);
  rmSync(join(folder, "alone/dynamics.safetensors"));
  run("train mobile --resume halves --steps 20");
  expect(read("halves/policy.safetensors")).toBe(read("alone/policy.safetensors"));
  expect(run("train mobile --resume halves --steps 30 --data twice.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/have changed/),
  });
  expect(existsSync(join(folder, "halves/dynamics.safetensors"))).toBe(true);
});

test("a run does not resume under an edited termination rule", () => {
  const write = (limit) =>
    writeFileSync(join(folder, "fast.mjs"), `export default (o) => o[2] > ${limit};`);
  write(50);
  run(
    `train ${MOBILE} --option estimateSteps=0 --steps 5 --out ruled --option termination=./fast.mjs`,
  );
  expect(run("train mobile --resume ruled --steps 10").status).toBe(0);
  write(60);
  expect(run("train mobile --resume ruled --steps 15").stderr).toMatch(/have changed/);
});

test("a policy whose bounds were estimated can still be evaluated and exported", () => {
  writeFileSync(
    join(folder, "timid.csv"),
    "obs_0,obs_1,obs_2,action,reward\n1,0,0,0.3,-1\n0,1,0,-0.2,-2\n0,1,1,0,-2",
  );
  run(`train bc --data timid.csv ${SMALL} --steps 5 --out timid`);
  run("export timid --to timid.onnx");
  const [own, exported] = ["timid", "timid.onnx"].map(
    (policy) => run(`evaluate ${policy} --env Pendulum-v1 --episodes 2 --json`).json.meanReturn,
  );
  expect(exported).toBeCloseTo(own, 2);
});

test("the qualities rise from medium to expert, and are cached", () => {
  const logged = (quality, out) =>
    run(
      `data collect --env CartPole-v0 --quality ${quality} --train-steps 12000 --steps 2000 --out ${out} --json`,
    ).json;
  const [medium, expert] = ["medium", "expert"].map((quality) => logged(quality, quality));
  expect(medium.normalizedScore).toSatisfy((score) => score > 10 && score < 60);
  expect(expert.normalizedScore).toBeGreaterThan(80);
  expect(logged("medium", "again")).toEqual({ ...medium, file: "again" });
  expect(readdirSync(join(folder, "cache"))).toHaveLength(3);
});

test("MOReL's report says that its imagined return is over a horizon, and no other's does", async () => {
  const input = {
    data: await loadDataset(join(folder, "swings")),
    makeEnv: await loadEnv("Pendulum-v1"),
  };
  const brief = {
    modelMaxEpochs: 1,
    modelHidden: 8,
    estimateSteps: 0,
    cloningSteps: 1,
    horizon: 5,
    episodeLimit: 5,
  };
  const result = await trainMethod(morelMethod, input, { steps: 2, options: brief });
  expect(await report(result)).toContain("not all pessimism");
  expect(read("judged/report.html", "utf8")).not.toContain("not all pessimism");
});

test("a policy is scored in the environment that its data was logged in", () => {
  const path = join(folder, "weak-v0/data/metadata.json");
  run("data collect --env Pendulum-v1 --param gravity=2 --steps 200 --out weak-v0");
  const metadata = JSON.parse(readFileSync(path, "utf8"));
  expect(JSON.parse(metadata.env_spec).kwargs).toEqual({ g: 2 });
  const spec = { ...JSON.parse(metadata.env_spec), max_episode_steps: 50 };
  const theirs = { ...metadata, ballast: undefined, env_spec: JSON.stringify(spec) };
  writeFileSync(path, JSON.stringify(theirs));
  const train = (out, flags = "") =>
    run(`train bc --data weak-v0 ${options("estimateSteps=0")} --steps 2 --out ${out}${flags}`);
  train("weak");
  expect(run("evaluate weak --episodes 2 --json").json).toMatchObject({
    env: "Pendulum-v1",
    param: { gravity: 2 },
    horizon: 50,
  });
  // No step of Pendulum costs more than 16.3, and 200 steps of an untrained policy cost over 815.
  const { json } = train("weak-judged", " --env Pendulum-v1 --json");
  expect(json.finalReturn).toBeGreaterThan(-50 * 16.3);
  expect(JSON.parse(read("weak-judged/config.json", "utf8")).param.gravity).toBe(2);
  expect(read("weak-judged/policy.safetensors")).toBe(read("weak/policy.safetensors"));
});

test.runIf(process.platform === "linux")("too little memory for WebAssembly is named", () => {
  const command = [process.execPath, BALLAST, "data", "inspect", "swings"];
  const limited = ["-c", 'ulimit -v 4000000; exec "$@"', "sh", ...command];
  expect(spawnSync("sh", limited, { cwd: folder, encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/ballast: .*too little memory for WebAssembly/),
  });
});

const at = (name) => join(folder, name);
async function started(method, config) {
  const { resolved } = await openProblem(await methodFor(method), config);
  return resolved.start(new Random(0));
}

test("train takes a table's own headings", async () => {
  writeFileSync(at("plant.csv"), "heat,valve,euros\n1,-1,2\n2,0,3\n3,1,4");
  const columns = { state: "heat", action: "valve", cost: "euros" };
  await expect(started("bc", { data: at("plant.csv"), columns })).rejects.toThrow(
    /whole numbers from -1 to 1.*actionCount.*actionBounds=-1,1/s,
  );
  const flags = `--columns state=heat,action=valve,cost=euros ${options("estimateSteps=0", "actionCount=3")}`;
  expect(
    run(`train bc --data plant.csv ${flags} --steps 2 --out plant --json`).json.dataReturn,
  ).toBe(-9);
});

test.each([
  ["mopo", { data: undefined, env: "Pendulum-v1" }, /Name one with --data/],
  ["sac", {}, /learns from a simulator/],
  ["mopo", { env: "CartPole-v1" }, /does not fit the environment/],
  ["mopo", { options: { termination: at("rule.mjs") } }, /must take an observation/],
  ["mopo", { options: { dynamics: at("alone/policy.safetensors") } }, /not a dynamics model/],
])("training %s is refused: %#", async (method, config, message) => {
  writeFileSync(at("rule.mjs"), "export default () => 1;");
  await expect(started(method, { data: at("swings"), ...config })).rejects.toThrow(message);
});

test.each([
  ["Pendulum-v1", "swings", /exists already/],
  ["cliff", "cliff", /discrete observations/],
])("collecting %s into %s is refused", async (env, out, message) => {
  await expect(runCollect({ env, out: at(out) })).rejects.toThrow(message);
});
