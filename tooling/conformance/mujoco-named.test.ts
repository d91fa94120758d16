// One body's mass and one geom's friction, in built-in, bridged and users' own models.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { openEnv } from "@ballast-rl/envs/node";
import { expect, test } from "vitest";
import { scratchFolder } from "../testing/command.js";
import { HERE, opened, start, useBridge } from "./bridged.js";
import { python } from "./resources.js";

useBridge();
const folder = scratchFolder();
const ACTIONS = Array.from({ length: 40 }, (_, t) => [
  t % 8 < 4 ? 0.25 : -0.5,
  -0.25,
  t < 25 ? 0.5 : -1,
]);

function native(...cases) {
  const input = JSON.stringify(cases);
  return JSON.parse(execFileSync(python, ["-B", join(HERE, "mujoco_named.py")], { input }));
}

const pair = (geomname1, geomname2, friction, more) => ({
  geomname1,
  geomname2,
  friction: [friction, friction, 0.005, 0.0001, 0.0001],
  ...more,
});
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 7));

test("a built-in and a bridged Hopper move as the edited file does, and can be put back", async () => {
  const soft = { margin: 0.002, solimp: [0.8, 0.8, 0.01, 0.5, 2] };
  const plain = {
    file: "hopper.xml",
    frameSkip: 4,
    actions: ACTIONS,
    qpos: [0, 1.25, 0, 0, 0, 0],
    qvel: Array(6).fill(0),
    masses: {},
    pairs: [],
  };
  const [nominal, changed] = native(plain, {
    ...plain,
    masses: { torso: 1.5, thigh: 6 },
    pairs: [pair("floor", "foot_geom", 0.3, soft)],
  });
  expect(changed).not.toEqual(near(nominal));

  const builtIn = await start("Hopper-v5");
  const bridged = await start("gym:Hopper-v5", {
    reset_noise_scale: 0,
    exclude_current_positions_from_observation: false,
  });
  function positions(env) {
    env.reset();
    env.state?.set([...plain.qpos, ...Array(13).fill(0)]);
    const { observation } = ACTIONS.map((action) => env.step(action)).at(-1);
    return [...(env.state?.get() ?? observation).slice(0, 6)];
  }
  for (const env of [builtIn, bridged]) {
    const untouched = positions(env);
    expect(untouched).toEqual(near(nominal));
    for (const geom of ["floor", "foot_geom"]) {
      const values = { "torso.mass": 1.5, "thigh.mass": 6, [`${geom}.friction`]: 0.3 };
      const before = env.parameters.get(Object.keys(values));
      env.parameters.set(values);
      expect(positions(env)).toEqual(near(changed));
      env.parameters.set(before);
      expect(positions(env)).toEqual(untouched);
    }
  }
  // The edits outlast a keyword's change, which makes the environment again.
  bridged.parameters.set({ "torso.mass": 1.5, "thigh.mass": 6, "floor.friction": 0.3 });
  bridged.parameters.set({ frame_skip: 2 });
  bridged.parameters.set({ frame_skip: 4 });
  expect(positions(bridged)).toEqual(near(changed));
  expect(() => bridged.parameters.get(["toros.mass"])).toThrow(/frame_skip.*torso\.mass/);
  expect(() => bridged.parameters.get(["model.body_mass.1"])).toThrow("Use BODY.mass");
});

test.each(["InvertedPendulum-v5", "Walker2d-v4", "HalfCheetah-v5", "Ant-v5"])(
  "%s has Gymnasium's names, with their values",
  async (id) => {
    const [ours, theirs] = [await start(id), await start(`gym:${id}`)];
    const listed = (env) => {
      try {
        env.parameters.get(["none"]);
      } catch ({ message }) {
        return message.match(/\w+\.(mass|friction)\b/g);
      }
    };
    const names = listed(ours);
    expect(listed(theirs).sort()).toEqual(names.toSorted());
    const values = (env) => names.map((name) => env.parameters.get(names)[name]);
    expect(values(ours)).toEqual(near(values(theirs)));
  },
);

test("a friction reaches its own contacts, and no other, where everything can touch", async () => {
  const file = join(folder, "stack.xml");
  writeFileSync(
    file,
    `<mujoco><worldbody>
      <geom name="floor" type="plane" size="9 9 1" solref="0.04 1" friction="0.5"/>
      <body name="crate" pos="0 0 0.1"><joint name="x" type="slide" axis="1 0 0"/><joint type="slide"/>
        <geom name="crate" type="box" size="2 1 0.1" mass="2"/></body>
      <body name="tin" pos="0 0 0.3"><joint type="slide" axis="1 0 0"/><joint type="slide"/>
        <geom name="tin" type="box" size="0.1 0.1 0.1" mass="1"/></body>
    </worldbody><actuator><motor joint="x" gear="45" ctrlrange="-1 1"/></actuator></mujoco>`,
  );
  const module = join(folder, "stack.mjs");
  writeFileSync(module, 'export default { mjcf: "stack.xml", reward: () => 0, resetNoise: 0 };');
  const actions = Array(15).fill([1]);
  const still = Array(4).fill(0);
  const plain = { file, frameSkip: 10, actions, qpos: still, qvel: still };
  const rubbing = (friction) => [pair("floor", "crate", friction, { solref: [0.03, 1] })];
  const expected = native(
    { ...plain, masses: {}, pairs: [] },
    { ...plain, masses: { tin: 0.5 }, pairs: rubbing(0.2) },
    {
      ...plain,
      masses: { tin: 0.6, crate: 2.4 },
      pairs: [...rubbing(0.1), pair("crate", "tin", 0.5)],
    },
  );
  const make = await openEnv(module);
  const named = { "floor.friction": 0.2, "tin.mass": 0.5 };
  const found = [{}, named, { ...named, massScale: 1.2, frictionScale: 0.5 }].map((values) => {
    const env = opened(make, values);
    env.reset();
    return [
      ...actions
        .map((action) => env.step(action))
        .at(-1)
        .observation.slice(0, 4),
    ];
  });
  expect(found).toEqual(expected.map(near));
});
