import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluatePolicy } from "@ballast-rl/audit";
import { Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { beforeAll, expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";
import { withOwnSetting } from "../src/policies/setting.js";
import { openAnyTrial, openTrial } from "../src/policies/trial.js";
import { openSimulator } from "../src/simulators/open.js";
import { methodFor } from "../src/train/methods.js";
import { openProblem } from "../src/train/problem.js";

const { folder, run } = scratchProject();
const STORED = join(root, "tooling/formats/stored/0.1");
const trial = (path, flags = {}) => openTrial(join(folder, path), { seed: 0, ...flags });

/** Saves the policy that `ballast train` would, before any learning. */
async function save(name, config) {
  const { resolved, opened } = await openProblem(await methodFor(config.method, config), config);
  const { policy } = await (await resolved.start(new Random(0))).conclude();
  writeFileSync(join(folder, name), opened.encode(policy, resolved.task));
}

const LIGHT = { method: "ppo", env: "Pendulum-v1", param: { gravity: 2 }, options: { horizon: 7 } };
beforeAll(() => save("light", LIGHT), 60_000);

test("a policy is evaluated with the parameters and the horizon that it trained with", async () => {
  const { json } = run("evaluate light --episodes 2 --json");
  expect(json).toMatchObject({ param: { gravity: 2, mass: 1 }, horizon: 7 });
  // No step of the pendulum costs more than 16.3.
  expect(json.meanReturn).toBeGreaterThan(-7 * 16.3);
  const { policy } = await trial("light");
  const options = { name: "light", episodes: 2 };
  const { kind, details, ...result } = await evaluatePolicy(
    policy,
    await loadEnv("Pendulum-v1"),
    options,
  );
  expect({ formatVersion: 1, ...result }).toEqual(json);
});

test("flags override what it trained with, one by one", async () => {
  const { simulator, flags } = await trial("light", { param: { mass: 2 }, horizon: 0 });
  expect(simulator.changes).toEqual({ gravity: 2, mass: 2 });
  expect(flags.horizon).toBe(0);
  expect((await trial("light", { param: { gravity: 10 } })).simulator.changes).toEqual({});
});

test("policies that are compared share the first one's setting", async () => {
  const first = await openTrial(join(STORED, "offline"), { seed: 0 });
  const second = await trial("light", first.flags);
  expect(second.simulator.param.gravity).toBe(10);
  expect(second.flags.horizon).toBeUndefined();
});

test.each(["network", "network/policy.safetensors"])(
  "a run of release 0.1, opened as %s, has its setting from config.json",
  async (path) => {
    const { simulator, flags } = await openTrial(join(STORED, path), { seed: 0 });
    expect([simulator.changes, flags.horizon]).toEqual([{ mass: 1.2 }, 15]);
  },
);

test("another run's config.json is left alone", async () => {
  cpSync(join(STORED, "network"), join(folder, "mixed"), { recursive: true });
  writeFileSync(join(folder, "mixed/config.json"), JSON.stringify(LIGHT));
  expect((await trial("mixed")).simulator.changes).toEqual({});
});

test("a team keeps its parameters", async () => {
  const options = { hidden: [2], memory: 0 };
  await save("team", { method: "vdn", env: "simple-spread", param: { mass: 2 }, options });
  const { simulator } = await openAnyTrial(join(folder, "team"), { seed: 0 });
  expect(simulator.changes).toEqual({ mass: 2 });
});

test("a setting applies to the same file in another folder, and to no other environment", () => {
  const about = { env: "./a/m.tra", horizon: "9", model: '{"rewards":"time","start":["s"]}' };
  expect(withOwnSetting(about, { env: "m.tra", initial: "i.csv" })).toEqual({
    env: "m.tra",
    horizon: 9,
    rewards: "time",
    initial: "i.csv",
  });
  expect(withOwnSetting(about, { env: "n.tra" })).toEqual({ env: "n.tra" });
});

test.each([
  ["my.ts", "export default (random: Random) => ({});", /not a valid environment/],
  ["my.xml", '<mujoco model="mine"></mujoco>', /mjcf: "my.xml"/],
  ["my.py", "import gymnasium", /gym:/],
])("--env %s is never taken for a table", async (name, text, message) => {
  writeFileSync(join(folder, name), text);
  await expect(openSimulator(join(folder, name), {})).rejects.toThrow(message);
});
