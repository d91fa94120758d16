import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { policyOf, ppo, td3 } from "@ballast-rl/agents";
import { savePolicy } from "@ballast-rl/agents/node";
import { evaluatePolicy } from "@ballast-rl/audit";
import { Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { bc } from "@ballast-rl/offline-mbrl";
import { bcMethod } from "@ballast-rl/offline-mbrl/methods";
import { loadDataset, saveDataset } from "@ballast-rl/offline-mbrl/node";
import { comparisonsOf } from "@ballast-rl/report/experiment";
import { settingFacts } from "@ballast-rl/report/text";
import { expect, test, vi } from "vitest";
import { comparisonOf } from "../../../packages/report/src/audit/text.js";
import { comparisonSection } from "../../../packages/report/src/experiment/comparison-section.js";
import { scratchProject } from "../../../tooling/testing/command.js";
import { readingsOf } from "../src/audit/readings.js";
import { runCollect, runConvert } from "../src/data/run.js";
import { runExport } from "../src/export/run.js";
import { openPolicy } from "../src/policies/open.js";
import { openTrial } from "../src/policies/trial.js";
import { openSimulator } from "../src/simulators/open.js";
import { openProblem } from "../src/train/problem.js";

const nn = await createRuntime();
const { folder, run } = scratchProject();
const path = (name) => join(folder, name);
const random = new Random(1);
for (const stream of ["log", "error"]) vi.spyOn(console, stream).mockImplementation(() => {});

const env = path("pick.mjs");
writeFileSync(
  env,
  `export default (random, { pay = 1 } = {}) => {
    let steps = 0;
    return {
      observationSpace: { kind: "box", low: [0], high: [9] },
      actionSpace: { kind: "discrete", size: 3 },
      random,
      returnRange: [0, 100],
      parameters: { get: () => ({ pay }), set: (next) => { pay = next.pay ?? pay; } },
      actionMask: () => Uint8Array.of(1, 1, 0),
      reset: () => [(steps = 0)],
      step: () => ({ observation: [++steps], reward: pay, terminated: steps === 5, truncated: false }),
    };
  };`,
);
const cloneOf = (data) => bc(nn, data, { hidden: [], random }).policy();
await runCollect({ env, steps: 20, seed: 0, out: path("picks-v0") });
const picks = await loadDataset(path("picks-v0"));
const unmarked = { ...picks, origin: {} };

async function exportsMask(file) {
  await runExport(file, { to: path("out.onnx"), force: true });
  return readFileSync(path("out.onnx"), "latin1").includes("\x04mask");
}

test("masks pass from an environment through each data format to an export", async () => {
  for (const name of ["other-v0", "picks.npz", "picks.h5"]) {
    await runConvert([path("picks-v0")], { to: path(name) });
    await savePolicy(path("clone.safetensors"), cloneOf(await loadDataset(path(name))));
    expect(await exportsMask(path("clone.safetensors"))).toBe(true);
  }
  const csv = path("picks.csv");
  await expect(runConvert([path("picks-v0")], { to: csv })).rejects.toThrow("cannot record");
  await expect(runCollect({ env, steps: 20, seed: 0, out: csv })).rejects.toThrow("cannot record");
});

test("an offline policy takes masks from --env if its data does not record them", async () => {
  await saveDataset(path("plain.npz"), unmarked);
  for (const [config, masked] of [
    [{ env }, true],
    [{}, undefined],
  ]) {
    const { resolved } = await openProblem(bcMethod, { data: path("plain.npz"), ...config });
    expect((await resolved.start(random)).learner.policy().actor.spec.masked).toBe(masked);
  }
});

test("a certified policy has the setting and the masks that were certified", async () => {
  const about = { env: "CartPole-v1", param: '{"gravity":5}', horizon: "9" };
  await savePolicy(path("moved.safetensors"), policyOf(cloneOf(unmarked).actor, { about }));
  const { json } = run(
    "certify moved.safetensors --env pick.mjs --param pay=2 --horizon 3 --return-range 0,6 --sigma 0.1 --episodes 5 --out certified --json",
  );
  expect(json.meanReturn).toBe(6);
  const trial = await openTrial(path("certified"), { env, seed: 0 });
  expect(trial.simulator).toMatchObject({ param: { pay: 2 }, horizon: 3 });
  expect(await exportsMask(path("certified"))).toBe(true);
});

test.each([
  ["CartPole-v1", 50, [0, 50]],
  ["CartPole-v1", 900, [0, 500]],
  ["Acrobot-v1", 50, [-50, 0]],
  ["InvertedPendulum-v5", 50, [0, 50]],
  ["Hopper-v5", 50, undefined],
])("%s cut after %i steps has the range %j", async (id, horizon, range) => {
  expect((await openSimulator(id, {}, horizon)).returnRange).toEqual(range);
});

test("a module's range does not outlast a cut", async () => {
  expect((await openSimulator(env, {}, 3)).returnRange).toBeUndefined();
});

test.each([
  ["config.json", /ballast train ppo --resume .*config$/],
  ["policy.csv", /solve MODEL --policy .*policy\.csv/],
  ["result.json", /a folder without a policy/],
])("a folder with only %s says what to do", async (name, message) => {
  const own = path(name.split(".")[0]);
  mkdirSync(own);
  writeFileSync(join(own, name), JSON.stringify({ method: "ppo", env: "CartPole-v1" }));
  await expect(openPolicy(own, {})).rejects.toThrow(message);
});

test("flags about reading go to the files that they fit", async () => {
  const pendulum = (await loadEnv("Pendulum-v1"))(random);
  const [ours, foreign, zip] = ["ours.onnx", "foreign.onnx", "a.zip"].map(path);
  await savePolicy(ours, td3(nn, pendulum, { hidden: [2], random }).policy());
  writeFileSync(foreign, readFileSync(ours, "latin1").replace(/ballast/gi, "another"), "latin1");
  const flags = { scaleActions: true, normalizer: "v.pkl" };
  expect(await readingsOf([zip, foreign, ours], flags)).toEqual([
    { normalizer: "v.pkl" },
    { scaleActions: true },
    {},
  ]);
  const [unfit] = await readingsOf([ours, zip], flags);
  await expect(openPolicy(ours, unfit)).rejects.toThrow("only for other programs");
  await expect(readingsOf([zip, path("b.zip")], flags)).rejects.toThrow("belongs to one policy");
});

test("a result names the normaliser that was applied", async () => {
  const cartPole = await loadEnv("CartPole-v1");
  const policy = { ...ppo(nn, cartPole(random), { random }).policy(), normalizerFile: "v.pkl" };
  const result = await evaluatePolicy(policy, cartPole, { name: "a.zip", episodes: 1 });
  expect(settingFacts(result)[0][1]).toMatch(/^a\.zip, normalised by v\.pkl/);
  expect(result.normalizer).toBe("v.pkl");
});

test("a policy that is no better than random is not said to be never halved", () => {
  const sweeps = [{ kind: "parameter", name: "mass" }];
  const audits = [9, 30].map((nominal) => ({
    nominal,
    randomReturn: 20,
    sweeps,
    tail: { level: 0.1, cvar: 0 },
  }));
  expect(comparisonOf(audits).at(-1).slice(1)).toEqual([
    "no better than random",
    "not in its range",
  ]);
});

test("a task on which all runs tie is given no range that none earned", () => {
  const scores = Object.entries({ tied: [8, 8], spread: [2, 4] }).map(([task, runs]) => ({
    task,
    arm: "ppo",
    metric: "nominal",
    runs,
  }));
  const [comparison] = comparisonsOf({ name: "sweep", scores });
  expect(comparison.arms[0].nominal.runs).toEqual([1, 1, 0, 1]);
  expect(JSON.stringify(comparisonSection(comparison))).toContain(
    "returns from 2 to 4 on spread. Every run on tied earned 8, which scores 1.",
  );
});
