import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@ballast-rl/core-mdp";
import { afterAll, expect, test } from "vitest";
import { loadEnv } from "../src/index.js";
import { openEnv } from "../src/node/index.js";

const folder = mkdtempSync(join(tmpdir(), "ballast-mjcf-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

let count = 0;
function opened(xml, members = "reward: () => 0") {
  file(`model${++count}.xml`, xml);
  return openEnv(
    file(`task${count}.mjs`, `export default { mjcf: "model${count}.xml", ${members} };`),
  );
}

const slider = (actuator = '<motor joint="x" ctrlrange="-2 3"/>') =>
  `<mujoco><option integrator="RK4"/><worldbody><body name="sled"><joint name="x" type="slide" axis="1 0 0"/><geom size="0.1" mass="2"/></body></worldbody>
  <actuator>${actuator}</actuator><sensor><jointvel name="speed" joint="x"/></sensor></mujoco>`;

test("a sled obeys Newton, and the task sees the state after its step", async () => {
  const make = await opened(
    slider(),
    `resetNoise: 0, timeLimit: 2, reset: ({ joint }) => { joint("x").qpos[0] = 5; },
    reward: ({ body, before, dt }) => (body("sled").xpos[0] - before.qpos[0]) / dt,
    cost: ({ sensor, action }) => sensor("speed")[0] * action[0]`,
  );
  const env = make(new Random(1), { "sled.mass": 4, massScale: 2, gearScale: 0.5 });
  expect([env.actionSpace, [...env.reset()]]).toEqual([
    { kind: "box", low: [-2], high: [3] },
    [5, 0],
  ]);
  // A force of 1 on a mass of 8, for 0.02 s.
  const speed = 0.02 / 8;
  expect(env.step([2])).toEqual({
    observation: expect.any(Float64Array),
    reward: expect.closeTo(speed / 2, 10),
    cost: expect.closeTo(2 * speed, 10),
    terminated: false,
    truncated: false,
  });
  expect(env.step([0])).toMatchObject({ reward: expect.closeTo(speed, 10), truncated: true });
  expect(() => env.parameters.set({ frictionScale: 2 })).toThrow(
    "are: gravity, massScale, gearScale, sled.mass",
  );
});

test("includes and meshes are found beside the model, which a TypeScript module may name", async () => {
  file(
    "assets/my meshes/wedge.obj",
    "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
  );
  file(
    "robot/parts/body.xml",
    `<mujoco><asset><mesh file="wedge.obj"/><mesh name="other" file="wedge.obj" scale="2 2 2"/></asset><worldbody>
    <body name="wedge"><joint name="j" type="ball"/><geom type="mesh" mesh="wedge" density="6"/></body></worldbody></mujoco>`,
  );
  file(
    "robot/scène.xml",
    `\ufeff<mujoco><compiler meshdir="../assets/my meshes"/><include file="parts/body.xml"/>
    <actuator><general joint="j" ctrlrange="-1 1" dyntype="filter" dynprm="0.1"/></actuator>
    <keyframe><key qpos="0 1 0 0"/></keyframe></mujoco>`,
  );
  const task = 'export default { mjcf: "robot/scène.xml" as string, reward: () => 0 };';
  const env = (await openEnv(file("wedge.ts", task)))(new Random(1));
  expect(env.parameters.get(["wedge.mass"])["wedge.mass"]).toBeCloseTo(1, 6);
  const observation = env.reset();
  expect([observation.length, observation[1]]).toEqual([8, expect.closeTo(1, 3)]);
  expect(Math.hypot(...observation.slice(0, 4))).toBeCloseTo(1, 12);
});

test("the example resumes exactly from its state, and a divergence is undone", async () => {
  const make = await openEnv(
    fileURLToPath(new URL("../../../examples/crane/crane.mjs", import.meta.url)),
  );
  const [env, copy] = [1, 2].map((seed) => make(new Random(seed), { "load.mass": 3 }));
  env.reset();
  env.step([1]);
  copy.state.set(env.state.get());
  expect(copy.step([-1])).toEqual(env.step([-1]));
  const state = env.state.get();
  env.parameters.set({ gearScale: 1e12, "trolley.mass": 1 });
  expect(() => env.step([1])).toThrow("diverged");
  expect(env.state.get()).toEqual(state);
});

test.each([
  [/has no ctrlrange/, slider('<motor name="push" joint="x"/>')],
  [/no actuator/, slider("")],
  [/MuJoCo cannot build .*gone\.xml/, '<mujoco><include file="gone.xml"/></mujoco>'],
  [
    /no body "sledge". It has: world, sled/,
    slider(),
    'reward: ({ body }) => body("sledge").xpos[0]',
  ],
  [/finite reward, not undefined/, slider(), "reward() {}"],
  [/"frameskip"/, slider(), "reward: () => 0, frameskip: 2"],
  [/same seed and actions differ/, slider(), "reward: Math.random"],
])("a task is refused with %s", async (message, xml, members) => {
  await expect(opened(xml, members)).rejects.toThrow(message);
});

test("a model without a module is told what to write", async () => {
  await expect(openEnv("arm.xml")).rejects.toThrow('export default { mjcf: "arm.xml", reward');
});

test("a built-in task's scales act on top of a named mass or friction", async () => {
  const make = await loadEnv("Hopper-v5");
  const positions = (values) => {
    const env = make(new Random(1), values);
    env.reset();
    for (let t = 0; t < 30; t++) env.step([0.3, -0.3, 1]);
    return [...env.state.get().slice(0, 6)];
  };
  const names = ["torso", "thigh", "leg", "foot"].map((body) => `${body}.mass`);
  const nominal = make(new Random(1)).parameters.get(names);
  const tripled = Object.fromEntries(names.map((name) => [name, 3 * nominal[name]]));
  expect(
    positions({ ...tripled, massScale: 0.5, "floor.friction": 0.1, frictionScale: 2 }),
  ).toEqual(positions({ massScale: 1.5, frictionScale: 0.1 }).map((x) => expect.closeTo(x, 8)));
  expect(positions({ ...nominal, thicknessScale: 1.3 })).toEqual(
    positions({ thicknessScale: 1.3 }),
  );
  expect(() => make(new Random(1), { "torso.mass": 0 })).toThrow("torso.mass must be");
  const cartpole = await loadEnv("dm_control/cartpole-balance-v0");
  expect(() => cartpole(new Random(1), { cartMass: 2, "cart.mass": 3 })).toThrow("same quantity");
});
