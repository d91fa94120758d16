import { expect, test } from "vitest";
import thermostat from "../../../examples/thermostat.mjs";
import { checkEnv } from "../src/index.js";

/** The example, with some of its members replaced. */
const altered = (change) => (random, parameters) => {
  const env = thermostat(random, parameters);
  return { ...env, ...change(env) };
};
const members = (replacements) => altered(() => replacements);
const stepping = (change) =>
  altered((env) => ({ step: (action) => change(env.step(action), env) }));
const giving = (fields) => stepping((step) => ({ ...step, ...fields }));
const masked = (mask) =>
  altered((env) => ({
    actionSpace: { kind: "discrete", size: 2 },
    actionMask: () => mask,
    step: (action) => env.step([action]),
  }));
const box = (high, more) => ({ kind: "box", low: high.map(() => 0), high, ...more });
const inParts = (...parts) => members({ observationSpace: box([99, 99], { parts }) });
/** It throws on an action that its mask bars. */
const choosing = (...mask) =>
  altered((env) => ({
    actionSpace: box([2, 1], { integer: true }),
    actionMask: () => Uint8Array.from(mask),
    step: ([first, second]) => env.step(mask[first] && mask[3 + second] ? [second] : null),
  }));
const check = (factory) => checkEnv(factory, { steps: 300 });

test("the example has no faults", () => {
  expect(checkEnv(thermostat)).toEqual({ errors: [], warnings: [] });
});

test("observations in parts, and several choices under a mask, are accepted", () => {
  const parts = inParts({ name: "inside", shape: [1] }, { name: "outside", shape: [] });
  expect([check(parts).errors, check(choosing(1, 0, 1, 0, 1)).errors]).toEqual([[], []]);
});

const shared = { steps: 0 };

test.each([
  ["Expected a factory", {}],
  ["factory threw TypeError", () => null.env],
  ["must return an environment, not undefined", () => {}],
  ["factory returned a promise", async () => Promise.reject(new Error("later"))],
  ["Rename action_space to actionSpace", members({ actionSpace: undefined, action_space: 2 })],
  ['not of kind "Box"', members({ actionSpace: { kind: "Box" } })],
  ["actionSpace.size must be", members({ actionSpace: { kind: "discrete", n: 2 } })],
  ["one bound for each dimension", members({ actionSpace: { kind: "box", low: 0, high: 1 } })],
  ["Dimension 0 of actionSpace", members({ actionSpace: { kind: "box", low: [1], high: [0] } })],
  ["random must be the stream", members({ random: undefined })],
  ["step must be a function", members({ step: undefined })],
  ["state must be { get(), set(value) }", members({ state: [0, 0] })],
  ["returnRange must be [low, high]", members({ returnRange: [1, 0] })],
  ["parameterRanges names wind", members({ parameterRanges: { wind: [0, 1] } })],
  ["without Python's info", altered((env) => ({ reset: () => [env.reset(), {}] }))],
  ["reset() returned a promise", altered((env) => ({ reset: async () => env.reset() }))],
  ["not a tuple as in Python", stepping((step) => [...Object.values(step), {}])],
  ["step() returned a promise", stepping(async () => Promise.reject(new Error("later")))],
  [
    "threw ReferenceError: speed",
    stepping(() => {
      throw new ReferenceError("speed");
    }),
  ],
  ["returns done", stepping(({ observation, reward }) => ({ observation, reward, done: false }))],
  ["true or false for truncated, not 0", giving({ truncated: 0 })],
  ["finite reward, not NaN", giving({ reward: Number.NaN })],
  ['finite cost or none, not "1"', giving({ cost: "1" })],
  ["observation [1, 2, 3]", giving({ observation: [1, 2, 3] })],
  ["observation [1, NaN]", giving({ observation: [1, Number.NaN] })],
  ["a whole number from 0 to 4", members({ observationSpace: { kind: "discrete", size: 5 } })],
  [
    "return a new array each time",
    stepping((step, env) => {
      env.buffer ??= new Float64Array(2);
      env.buffer.set(step.observation);
      return { ...step, observation: env.buffer };
    }),
  ],
  ["a Uint8Array of 2 zeros and ones", masked([true, true])],
  ["a Uint8Array of 5 zeros and ones", choosing(1, 1, 1)],
  ["allows no action", choosing(1, 1, 1, 0, 0)],
  ["from 0 to a whole number", members({ actionSpace: box([1.5], { integer: true }) })],
  ["add up to 3 numbers", inParts({ name: "zone", shape: [], categories: [3] })],
  ["must be a list of { name, shape }", inParts({ name: "zone", shape: 2 })],
  ['has "a" twice', inParts({ name: "a", shape: [1] }, { name: "a", shape: [1] })],
  ["zone has categories", inParts({ name: "zone", shape: [], categories: [2] })],
  ["allows no action", masked(new Uint8Array(2))],
  ["outside returnRange [0, 1]", members({ returnRange: [0, 1] })],
  ["never from Math.random", stepping((step) => ({ ...step, reward: Math.random() }))],
  [
    "not from a stream that was split",
    altered((env) => {
      const luck = env.random.split("luck");
      return {
        state: undefined,
        step: (action) => ({ ...env.step(action), reward: luck.uniform() / 1000 }),
      };
    }),
  ],
  [
    "Stepping one instance changes another",
    altered((env) => ({
      reset() {
        shared.steps = 0;
        return env.reset();
      },
      step: (action) => ({ ...env.step(action), reward: 1 / ++shared.steps }),
    })),
  ],
  [
    "must return a Float64Array",
    altered(({ state }) => ({ state: { ...state, get: () => [...state.get()] } })),
  ],
  [
    "a count of steps included",
    altered(({ state }) => ({
      state: { get: () => state.get().slice(0, 2), set: (kept) => state.set([...kept, 0]) },
    })),
  ],
  [
    "state.get() must return a copy",
    altered((env) => {
      const live = new Float64Array(3);
      return {
        state: { ...env.state, get: () => live },
        step(action) {
          const step = env.step(action);
          live.set(env.state.get());
          return step;
        },
      };
    }),
  ],
  [
    "heaterPower should be 4 but is 6",
    altered(({ parameters }) => ({ parameters: { ...parameters, set() {} } })),
  ],
  ["After giving the factory", (random) => thermostat(random)],
  [
    'With the parameters {"heaterPower":8',
    stepping((step, env) =>
      env.parameters.get().heaterPower > 7 ? { ...step, reward: 50 } : step,
    ),
  ],
  ["close() threw", members({ close: () => null.handle })],
])("one error says: %s", (message, factory) => {
  expect(check(factory).errors).toEqual([expect.stringContaining(message)]);
});

test.each([
  [
    "lies outside the bounds",
    members({ observationSpace: { kind: "box", low: [0, 0], high: [1, 1] } }),
  ],
  ["No episode ended in 300 random steps", giving({ terminated: false, truncated: false })],
  ["infinite bounds", members({ actionSpace: { kind: "box", low: [0], high: [Infinity] } })],
  ["There is no state", members({ state: undefined })],
  ["no parameterRanges", members({ parameterRanges: undefined })],
])("one warning, and no error, says: %s", (message, factory) => {
  expect(check(factory)).toEqual({ errors: [], warnings: [expect.stringContaining(message)] });
});

test("only available actions are played", () => {
  const factory = altered((env) => ({
    actionSpace: { kind: "discrete", size: 2 },
    actionMask: () => Uint8Array.of(0, 1),
    step: (action) => (action === 1 ? env.step([0.5]) : undefined),
  }));
  expect(check(factory).errors).toEqual([]);
});

test("faults in several members are listed together", () => {
  expect(check(() => ({})).errors).toHaveLength(5);
});

test.each([1, Number.NaN])("every instance is closed when the reward is %d", (reward) => {
  const counts = { made: 0, closed: 0 };
  check((random, parameters) => {
    counts.made++;
    return { ...giving({ reward })(random, parameters), close: () => counts.closed++ };
  });
  expect(counts.made).toBeGreaterThan(0);
  expect(counts.closed).toBe(counts.made);
});
