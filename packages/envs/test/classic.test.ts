import { InputError, Random, sampleSpace } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { CLASSIC_ENVS } from "../src/classic/index.js";
import { checkEnv, loadEnv } from "../src/index.js";

async function make(id, parameters = {}) {
  const env = (await loadEnv(id))(new Random(1), parameters);
  env.reset();
  return env;
}

async function stepFrom(id, state, action, parameters = {}) {
  const env = await make(id, parameters);
  env.state.set(Float64Array.of(...state, 0));
  return env.step(action);
}

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 12));

describe.each(CLASSIC_ENVS)("$id", ({ id, parameters, load }) => {
  test("keeps the contract", async () => {
    expect(checkEnv(await load())).toEqual({ errors: [], warnings: [] });
  });

  test.each(Object.entries(parameters))("feels its %s", async (name, { range, default: usual }) => {
    expect(range[0] <= usual && usual <= range[1]).toBe(true);
    const [plain, changed] = [await make(id), await make(id)];
    changed.parameters.set({ [name]: range[1] });
    expect(changed.state.get()).toEqual(plain.state.get());
    const action = plain.actionSpace.kind === "box" ? [1] : 0;
    expect(changed.step(action).observation).not.toEqual(plain.step(action).observation);
  });
});

test("an upright pole and its cart accelerate as Newton's laws say", async () => {
  // At rest, ẍ = F / (M + m/4) and θ̈ = −3ẍ / 4l.
  const acceleration = 10 / 1.025;
  const { observation } = await stepFrom("CartPole-v1", [0, 0, 0, 0], 1);
  expect(observation).toEqual(near([0, 0.02 * acceleration, 0, -0.03 * acceleration]));
});

test("a level rod falls at 3g/2l, less its clipped torque", async () => {
  const { observation, reward } = await stepFrom("Pendulum-v1", [2.5 * Math.PI, 0], [-9]);
  expect(observation[2]).toBeCloseTo(0.05 * (15 - 6), 12);
  expect(reward).toBeCloseTo(-(Math.PI ** 2 / 4 + 0.004), 12);
});

test("an undriven acrobot keeps its energy", async () => {
  const energy = ([a, b, da, db]) => {
    const lowerSpeedSquared = da ** 2 + (da + db) ** 2 / 4 + da * (da + db) * Math.cos(b);
    const kinetic = (da ** 2 / 4 + lowerSpeedSquared + da ** 2 + (da + db) ** 2) / 2;
    return kinetic + 9.8 * (2 - 1.5 * Math.cos(a) - 0.5 * Math.cos(a + b));
  };
  const env = await make("Acrobot-v1");
  const start = [1, -0.5, 0, 0, 0];
  env.state.set(start);
  for (let step = 0; step < 10; step++) {
    env.step(1);
    expect(energy(env.state.get()) / energy(start)).toBeCloseTo(1, 2);
  }
});

test("a car stops at the wall and is paid at the flag", async () => {
  expect((await stepFrom("MountainCar-v0", [-1.19, -0.07], 0)).observation).toEqual([-1.2, 0]);
  expect((await stepFrom("MountainCar-v0", [0.44, 0.03], 1)).terminated).toBe(false);
  expect(await stepFrom("MountainCarContinuous-v0", [0.44, 0.03], [2])).toMatchObject({
    reward: 99.6,
    terminated: true,
  });
});

test("the pendulum's return range holds where it does worst: spinning at full speed", async () => {
  const env = await make("Pendulum-v1", { mass: 0.01 });
  const rewards = Array.from({ length: 200 }, () => env.step([100]).reward);
  expect(Math.min(...rewards)).toBeGreaterThanOrEqual(env.returnRange[0] / 200);
  expect(Math.min(...rewards)).toBeLessThan((0.98 * env.returnRange[0]) / 200);
});

test("rewinding a noisy cart's state alone gives another successor", async () => {
  const env = await make("CartPole-v1", { positionNoise: 0.01, angleNoise: 0.01 });
  const [state, random] = [env.state.get(), env.random.state];
  const first = env.step(1);
  env.state.set(state);
  expect(env.step(1)).not.toEqual(first);
  env.state.set(state);
  env.random.state = random;
  expect(env.step(1)).toEqual(first);
});

test("a state can be set before any reset, but a step cannot be taken", async () => {
  const original = await make("Acrobot-v1");
  const fresh = (await loadEnv("Acrobot-v1"))(new Random(2));
  const action = sampleSpace(fresh.actionSpace, new Random(3));
  expect(() => fresh.step(action)).toThrow("Call reset()");
  fresh.state.set(original.state.get());
  expect(fresh.step(action)).toEqual(original.step(action));
});

test.each([
  ["CartPole-v1", (env) => env.step(2), "a whole number from 0 to 1, not 2"],
  ["CartPole-v1", (env) => env.step("1"), 'not "1"'],
  ["Pendulum-v1", (env) => env.step(0.5), "an array of 1 finite number, not 0.5"],
  ["Pendulum-v1", (env) => env.step([Number.NaN]), "not [NaN]"],
  ["Pendulum-v1", (env) => env.state.set([1, 2, 3, 4]), "2 numbers (angle, angular velocity)"],
  ["Pendulum-v1", (env) => env.state.set([1, Infinity, 0]), "angular velocity of Pendulum-v1"],
  ["Pendulum-v1", (env) => env.parameters.set({ mass: 0 }), "mass must be a positive number"],
  ["Pendulum-v1", (env) => env.parameters.set({ g: 9 }), "gravity, mass, length"],
])("%s refuses bad input %# and is left as it was", async (id, call, message) => {
  const env = await make(id);
  const before = [env.state.get(), env.parameters.get()];
  expect(() => call(env)).toThrow(InputError);
  expect(() => call(env)).toThrow(message);
  expect([env.state.get(), env.parameters.get()]).toEqual(before);
});

test("dynamics that overflow are reported with their parameters", async () => {
  await expect(stepFrom("Acrobot-v1", [1, 1, 1, 1], 0, { torque: 1e200 })).rejects.toThrow(
    /Acrobot-v1 diverged.*"torque":1e\+200/,
  );
});
