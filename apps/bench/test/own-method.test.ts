import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sacMethod } from "@ballast-rl/agents/methods";
import { defineMethod, trainMethod } from "@ballast-rl/core-mdp";
import { is, option } from "@ballast-rl/core-mdp/options";
import { loadEnv } from "@ballast-rl/envs";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const EXAMPLE = join(root, "examples/own-method.mjs");
copyFileSync(EXAMPLE, join(folder, "mine.mjs"));
const SMALL = { hidden: 8, batchSize: 16, warmupSteps: 20, horizon: 10 };
const FLAGS = Object.entries(SMALL)
  .map(([name, value]) => `--option ${name}=${value}`)
  .join(" ");
const TRAIN = `train ./mine.mjs --env Pendulum-v1 --seed 1 ${FLAGS}`;

test("the example is short", () => {
  expect(readFileSync(EXAMPLE, "utf8").split("\n").length).toBeLessThan(60);
});

test("a user's method is SAC with its idea off, resumes, and is swept as it is trained", async () => {
  const sac = await trainMethod(sacMethod, await loadEnv("Pendulum-v1"), {
    seed: 1,
    steps: 60,
    options: SMALL,
  });
  const off = run(`${TRAIN} --steps 60 --option radius=0 --out off --json`).json;
  expect(off).toMatchObject({ method: "wary-sac", finalReturn: sac.finalReturn });
  // SAC's preset for the task.
  expect(JSON.parse(read("off/config.json")).options.discount).toBe(0.98);

  run(`${TRAIN} --steps 30 --out on`);
  const on = run("train ./mine.mjs --resume on --steps 60 --json").json;
  expect(on.finalReturn).not.toBe(sac.finalReturn);

  const sweep = {
    methods: ["./mine.mjs"],
    envs: "Pendulum-v1",
    options: SMALL,
    steps: 60,
    seeds: 1,
    episodes: 2,
  };
  writeFileSync(join(folder, "sweep.json"), JSON.stringify(sweep));
  expect(run("bench run sweep.json --workers 1 --out swept").status).toBe(0);
  const [, row] = read("swept/sweep.csv").split("\n");
  expect(row).toContain("wary-sac");
  expect(read(join("swept", row.trim().split(",").at(-1)), "hex")).toBe(
    read("on/policy.safetensors", "hex"),
  );

  writeFileSync(join(folder, "mine.mjs"), `${read("mine.mjs")}// edited\n`);
  expect(run("train ./mine.mjs --resume on --steps 90").stderr).toMatch(
    /code has changed.*mine\.mjs/,
  );
});

test("a module that is no method is refused with the cause", () => {
  writeFileSync(join(folder, "bare.mjs"), 'export default { name: "bare", description: "" };');
  const { status, stderr } = run("train bare.mjs --env Pendulum-v1");
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/bare\.mjs is not a valid method.*learnsFrom/),
  ]);
});

test.each([
  [{ options: { radius: 0.1 } }, /Declare "radius" with option/],
  [{ options: { horizon: option(is.share, 0, "Mine.") } }, /has the option "horizon" already/],
  [{ name: "../up" }, /name must be letters/],
  [{ presets: {} }, /Unknown option "presets"/],
])("a definition with %j is refused", (change, message) => {
  expect(() => defineMethod({ ...sacMethod, ...change })).toThrow(message);
});

test.each([
  ["gamma", /gamma is called discount/],
  ["tau", /tau is called targetRate/],
  ["ent_coef", /ent_coef is called temperature/],
  ["learning_rate", /Did you mean learningRate/],
  ["n_steps", /The options are: discount/],
])("the unknown option %s gets a suggestion where SAC has one", async (name, message) => {
  const trained = trainMethod(sacMethod, await loadEnv("Pendulum-v1"), { options: { [name]: 1 } });
  await expect(trained).rejects.toThrow(message);
});
