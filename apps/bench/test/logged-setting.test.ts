// The environment that a run takes from its data set.
import { Random } from "@ballast-rl/core-mdp";
import { builtInEnvs, loadEnv } from "@ballast-rl/envs";
import { expect, test } from "vitest";
import { loggedSetting, specOfId } from "../../../packages/offline-mbrl/src/data/env-spec.js";
import { settingWith } from "../src/train/inputs/logged-setting.js";

const made = (id, keywords, more) => ({ env: id, envSpec: { ...specOfId(id, keywords), ...more } });
const WEAK = made("Pendulum-v1", { g: 2, max_episode_steps: 50, render_mode: "rgb_array" });
const CLIPPED = made("Pendulum-v1", {}, { additional_wrappers: [{ name: "ClipReward" }] });
const LONG = made("Pendulum-v1", { max_episode_steps: 300 });

test.each([
  [WEAK, { env: "Pendulum-v1", param: { gravity: 2 }, horizon: 50 }],
  [
    { ...CLIPPED, evalEnvSpec: WEAK.envSpec },
    { env: "Pendulum-v1", param: { gravity: 2 }, horizon: 50 },
  ],
  [
    { env: "Pendulum-v1", param: { mass: 2 } },
    { env: "Pendulum-v1", param: { mass: 2 }, horizon: 0 },
  ],
  [LONG, { env: "gym:Pendulum-v1", param: { max_episode_steps: 300 } }],
  [
    made("Hopper-v5", { ctrl_cost_weight: 0 }),
    { env: "gym:Hopper-v5", param: { ctrl_cost_weight: 0, max_episode_steps: 1000 } },
  ],
  [made("Hopper-v5", { xml_file: "heavy.xml" }), {}],
  [CLIPPED, {}],
])("a policy records its data's environment, or none: %#", (origin, setting) => {
  expect(loggedSetting(origin)).toEqual(setting);
});

test("--env takes the data's setting if it is the same environment, beneath the user's own", () => {
  const settingFor = (origin, env, more) => settingWith(origin, { env, ...more }).setting;
  expect(settingFor(WEAK, "Pendulum-v1", { param: { mass: 2 }, horizon: 20 })).toEqual({
    env: "Pendulum-v1",
    param: { gravity: 2, mass: 2 },
    horizon: 20,
  });
  expect(settingFor(WEAK, "gym:Pendulum-v1").param).toEqual({ g: 2, max_episode_steps: 50 });
  expect(settingFor(WEAK, "./rig.mjs")).toEqual({ env: "./rig.mjs" });
  expect(() => settingFor(CLIPPED, "Pendulum-v1")).toThrow(/the wrapper "ClipReward"/);
  expect(() => settingFor(LONG, "Pendulum-v1")).toThrow(
    /more than 200 steps.*--env gym:Pendulum-v1/,
  );
});

test.each(["Pendulum-v1", "Acrobot-v1", "MountainCar-v0", "MountainCarContinuous-v0"])(
  "the spec of %s has the built-in's time limit",
  async (id) => {
    const env = (await loadEnv(id))(new Random(1));
    const idle = env.actionSpace.kind === "box" ? [0] : 1;
    env.reset();
    let steps = 1;
    while (!env.step(idle).truncated) steps++;
    expect(specOfId(id).max_episode_steps).toBe(steps);
  },
);

test("every built-in id is known for one, and another of Gymnasium's is not", () => {
  for (const { id } of builtInEnvs) expect(loggedSetting({ env: id }).env).toBe(id);
  expect(loggedSetting({ env: "LunarLander-v3" }).env).toBe("gym:LunarLander-v3");
});
