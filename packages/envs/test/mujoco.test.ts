import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { InputError, Random, sampleSpace } from "@ballast-rl/core-mdp";
import { describe, expect, test, vi } from "vitest";
import { MUJOCO_ENVS } from "../src/mujoco/index.js";

// Starting MuJoCo is slow, so all tests share one real instance, whose allocations are recorded.
const shared = vi.hoisted(() => ({ mujoco: undefined, allocated: [] }));
vi.mock("@mujoco/mujoco", async (importOriginal) => {
  const { default: instantiate } = await importOriginal();
  async function start(options) {
    const mujoco = await instantiate(options);
    function MjData(model) {
      const data = new mujoco.MjData(model);
      shared.allocated.push(model, data);
      return data;
    }
    return Object.create(mujoco, { MjData: { value: MjData } });
  }
  return { default: (options) => (shared.mujoco ??= start(options)) };
});
const startedByImport = shared.mujoco !== undefined;

async function make(id, parameters = {}, seed = 1) {
  const factory = await MUJOCO_ENVS.find((definition) => definition.id === id).load();
  return factory(new Random(seed), parameters);
}

function play(env, steps, random = new Random(7)) {
  return Array.from({ length: steps }, () => env.step(sampleSpace(env.actionSpace, random)));
}

const idle = (env) => env.actionSpace.low.map(() => 0);
const live = (handles) => handles.filter((handle) => !handle.isDeleted()).length;

/** Sets the state to zeros, but for the given entries. */
function place(env, entries) {
  env.state.set(Object.assign(env.state.get().fill(0), entries));
}

test("listing does not start MuJoCo", () => {
  expect(MUJOCO_ENVS).toHaveLength(15);
  expect(startedByImport).toBe(false);
});

describe.each(MUJOCO_ENVS)("$id", ({ id, parameters }) => {
  const endOfRanges = (end) =>
    Object.fromEntries(Object.entries(parameters).map(([name, { range }]) => [name, range[end]]));

  test("resumes bit for bit in a new instance, across a reset", async () => {
    const [first, second] = [await make(id, endOfRanges(0)), await make(id, endOfRanges(1), 2)];
    for (const env of [first, second]) env.reset();
    play(first, 40);
    play(second, 5);
    second.state.set(first.state.get());
    second.parameters.set(first.parameters.get());
    second.random.state = first.random.state;
    const rest = (env) => [play(env, 10), env.reset(), play(env, 3), env.state.get()];
    const expected = rest(first);
    expect(rest(second)).toEqual(expected);
    expect(expected[1]).toHaveLength(first.observationSpace.low.length);
  });
});

describe("physics, against closed forms", () => {
  test.each([
    ["Hopper-v5", { 1: 5 }, 0.008, 6],
    ["Walker2d-v5", { 1: 5 }, 0.008, 9],
  ])("%s falls freely under the gravity it is given", async (id, entries, seconds, speed) => {
    const env = await make(id, { gravity: 3 });
    place(env, entries);
    const { observation } = env.step(idle(env));
    expect(observation[0]).toBeCloseTo(5 - (3 * seconds ** 2) / 2, 12);
    expect(observation[speed]).toBeCloseTo(-3 * seconds, 12);
  });

  test("a motor gives cart and pole the momentum of its impulse", async () => {
    const [cartMass, poleMass, poleLength] = [2, 0.3, 1.5];
    const values = { cartMass, poleMass, poleLength, gearScale: 0.7, railDamping: 0 };
    const env = await make("dm_control/cartpole-balance-v0", values);
    const [, cosine, , speed, spin] = env.step([0.5]).observation;
    const momentum = (cartMass + poleMass) * speed + ((poleMass * poleLength) / 2) * cosine * spin;
    expect(momentum).toBeCloseTo(10 * 0.7 * 0.5 * 0.01, 10);
  });

  test("the walker starts with its feet on the floor whatever its lengths", async () => {
    const env = await make("dm_control/walker-stand-v0", { thighHalfLength: 0.4 });
    expect(env.reset()[0]).toBeCloseTo(0.3 + 0.8 + 0.5 + 0.05, 12);
  });
});

describe("rewards and endings", () => {
  test("a cheetah in flight earns its speed less the cost of its action as given", async () => {
    const env = await make("HalfCheetah-v5", { gearScale: 0 });
    place(env, { 1: 5, 9: 3 });
    expect(env.step([2, 0, 0, 0, 0, -1]).reward).toBeCloseTo(3 - 0.1 * 5, 10);
  });

  test.each([
    ["cartpole-swingup", { 0: 0.55 }, { 0: -0.65 }],
    ["cartpole-balance", { 0: -0.4 }, { 0: 0.5 }],
    // In the air, where a fast torso is no fast joint.
    ["walker-walk", { 0: 5, 10: 30 }, { 0: 5, 12: 25 }],
  ])("%s has a cost only beyond its limit", async (name, within, beyond) => {
    const env = await make(`dm_control/${name}-v0`);
    const costAt = (entries) => {
      place(env, entries);
      return env.step(idle(env)).cost;
    };
    expect([within, beyond].map(costAt)).toEqual([0, 1]);
  });

  test.each([
    ["InvertedPendulum", { 1: 0.3 }],
    ["Hopper", { 1: 5, 2: 0.3 }],
    ["Walker2d", { 1: 2.1 }],
    ["Ant", { 2: 5, 3: 1 }],
  ])("only version 4 of %s pays for surviving the last step", async (name, entries) => {
    const steps = [];
    for (const env of [await make(`${name}-v4`), await make(`${name}-v5`)]) {
      place(env, entries);
      steps.push(env.step(idle(env)));
    }
    expect(steps.map((step) => step.terminated)).toEqual([true, true]);
    expect(steps[0].reward - steps[1].reward).toBeCloseTo(1, 12);
  });

  test("moving the ant along the floor does not change its next reward", async () => {
    const env = await make("Ant-v5");
    env.reset();
    play(env, 20);
    const state = env.state.get();
    const [{ reward }] = play(env, 1);
    state[0] += 3;
    env.state.set(state);
    expect(play(env, 1)[0].reward).toBeCloseTo(reward, 9);
  });

  test("a balanced pole earns the top of the return range, and is cut off at step 1000", async () => {
    const env = await make("dm_control/cartpole-balance-v0");
    const steps = Array.from({ length: 1000 }, () => env.step([0]));
    expect(steps.findIndex((step) => step.truncated)).toBe(999);
    expect(env.returnRange).toEqual([0, steps.reduce((sum, step) => sum + step.reward, 0)]);
  });

  test.each(["InvertedPendulum-v5", "dm_control/cartpole-swingup-v0", "dm_control/walker-walk-v0"])(
    "%s pays between 0 and 1 in wild states and for wild actions",
    async (id) => {
      const [env, random] = [await make(id), new Random(3)];
      const rewards = Array.from({ length: 200 }, () => {
        env.state.set(env.state.get().map(() => random.uniform(-3, 3)));
        return env.step(idle(env).map(() => random.uniform(-5, 5))).reward;
      });
      expect(rewards.filter((reward) => !(reward >= 0 && reward <= 1))).toEqual([]);
    },
  );
});

describe("mistakes", () => {
  test.each([
    [[0, 0], /Hopper-v5 must be an array of length 3, not of length 2/],
    [1, /not of type number/],
    [[0, NaN, 0], /entry 1 is NaN/],
    [[0, 0, 1e11], /entry 2 is 100000000000/],
    [["1", 0, 0], /entry 0 is of type string/],
  ])("the action %j is refused", async (action, message) => {
    const env = await make("Hopper-v5");
    expect(() => env.step(action)).toThrow(message);
    expect(() => env.step(action)).toThrow(InputError);
  });

  test("a bad state or parameter is refused, and changes nothing", async () => {
    const [env, twin] = [await make("Hopper-v5"), await make("Hopper-v5")];
    expect(() => env.state.set(new Float64Array(12))).toThrow(/length 19, not of length 12/);
    expect(() => env.state.set(new Float64Array(19).fill(1).fill(NaN, 18))).toThrow(/18 is NaN/);
    expect(() => env.parameters.set({ massScale: 0 })).toThrow(/massScale/);
    expect(() => env.parameters.set({ massScale: 1e-30 })).toThrow(/MuJoCo cannot build.*mass/);
    expect(env.parameters.get()).toEqual(twin.parameters.get());
    expect(play(env, 3)).toEqual(play(twin, 3));
  });

  test.each(["Hopper-v5", "HalfCheetah-v5", "dm_control/cartpole-swingup-v0"])(
    "%s undoes a step that diverges, and prints nothing",
    async (id) => {
      const printers = ["log", "warn", "error"].map((name) => vi.spyOn(console, name));
      const [env, twin] = [await make(id, { gearScale: 1e15 }), await make(id)];
      for (const each of [env, twin]) each.reset();
      expect(() => play(env, 1)).toThrow(/diverged.*"gearScale":1000000000000000/);
      env.parameters.set({ gearScale: 1 });
      expect(play(env, 3)).toEqual(play(twin, 3));
      expect(printers.flatMap((printer) => printer.mock.calls)).toEqual([]);
      vi.restoreAllMocks();
    },
  );
});

describe("memory", () => {
  test("observations and states are copies", async () => {
    const env = await make("Hopper-v5");
    const kept = [env.reset(), play(env, 1)[0].observation, env.state.get()];
    const copies = structuredClone(kept);
    play(env, 2);
    env.reset();
    expect(kept).toEqual(copies);
  });

  test("an environment carries on when WebAssembly memory grows", async () => {
    const env = await make("Ant-v5");
    env.reset();
    const state = env.state.get();
    const expected = play(env, 20);
    env.state.set(state);
    const view = shared.allocated.at(-1).qpos;
    const ballast = new (await shared.mujoco).DoubleBuffer(view.buffer.byteLength / 8);
    expect(view).toHaveLength(0);
    expect(play(env, 20)).toEqual(expected);
    ballast.delete();
  });

  test("changing parameters frees the old model, and closing frees the last", async () => {
    const start = shared.allocated.length;
    const env = await make("Hopper-v5");
    for (const gravity of [1, 2, 2, 3]) env.parameters.set({ gravity });
    const handles = shared.allocated.slice(start);
    expect([handles.length, live(handles)]).toEqual([8, 2]);
    env.close();
    env.close();
    expect(live(handles)).toBe(0);
    for (const use of [() => env.reset(), () => play(env, 1), () => env.state.get()]) {
      expect(use).toThrow("This environment has been closed.");
    }
  });

  test("an abandoned environment is freed, but not one whose step is still held", async () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const factory = await MUJOCO_ENVS.find(({ id }) => id === "Hopper-v5").load();
    const { step } = factory(new Random(1));
    factory(new Random(2)).reset();
    const abandoned = shared.allocated.slice(-2);
    await vi.waitFor(() => {
      collect();
      expect(live(abandoned)).toBe(0);
    }, 4000);
    expect(step([0, 0, 0]).terminated).toBe(false);
  });
});
