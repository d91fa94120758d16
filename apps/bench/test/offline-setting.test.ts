// The environment and the action space that a run takes from its data set.
import { discrete, Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { readDataset } from "@ballast-rl/offline-mbrl";
import { specOfId } from "@ballast-rl/offline-mbrl/internal";
import { expect, test } from "vitest";
import { requireKnownActions, withStatedActions } from "../src/train/offline/actions.js";
import { requireKnownEndings, withLoggedLimit } from "../src/train/offline/endings.js";
import { ownSetting, settingWith } from "../src/train/offline/setting.js";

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
  expect(ownSetting(origin)).toEqual(setting);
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

const logOf = (...actions) =>
  readDataset(["obs,action,reward", ...actions.map((action) => `0,${action},0`)].join("\n"));

test.each([[[-1, 0, 1]], [[1, 2, 3]]])(
  "the actions %j need their space stated",
  async (actions) => {
    const data = await logOf(...actions);
    expect(() => requireKnownActions(data)).toThrow(/actionCount=N, such as 3/);
    const stated = withStatedActions(data, { actionCount: 3 });
    expect([stated.actionSpace, [...stated.actions]]).toEqual([discrete(3), [0, 1, 2]]);
    expect(stated.origin.choices.starts).toEqual([actions[0]]);
    expect([...withStatedActions(stated, { actionBounds: [-3, 3] }).actions]).toEqual(actions);
  },
);

test("done at the longest length may be a time limit, and the user says whether it is", async () => {
  const rows = [2, 2, 1, 2].flatMap((length) => ["0,0,0,0", "0,0,0,1"].slice(-length));
  const read = (flag) => readDataset([`obs,action,reward,${flag}`, ...rows].join("\n"));
  const data = await read("done");
  expect(() => requireKnownEndings(data)).toThrow(/3 episodes.*loggedLimit=2.*loggedLimit=0/);
  const [cut, ended] = [2, 0].map((limit) => withLoggedLimit(data, limit));
  expect([[...cut.terminated], [...ended.terminated]]).toEqual([
    [0, 0, 1, 0],
    [1, 1, 1, 1],
  ]);
  for (const known of [cut, ended, await read("terminated")])
    expect(() => requireKnownEndings(known)).not.toThrow();
  expect(() => withLoggedLimit(data, 1)).toThrow(/episode 0 has 2 steps/);
});
