import { Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { cube, linearPolicy, nn } from "../../../tooling/testing/policies.js";
import { actionGap, datasetOf, fitDynamics, fittedValue, modelValues } from "../src/index.js";
import { choiceData, near } from "./tasks.js";

// Action 1 moves up a state and pays the state; from the last it ends. Action 0 stays and pays 10.
const data = choiceData(900, (random) => {
  const [state, action] = [random.integer(3), random.integer(2)];
  return action === 0
    ? { state, action, reward: 10, next: state }
    : { state, action, reward: state, next: state < 2 ? state + 1 : undefined };
});
const always = (action) =>
  linearPolicy(
    [
      [0, 0],
      [0, 0],
      [0, 0],
    ],
    "values",
    { bias: [1 - action, action] },
  );
const meanOver = (values) =>
  [0, 1, 2].reduce(
    (total, state) =>
      total + values[state] * data.observations.filter((one, at) => one && at % 3 === state).length,
    0,
  ) / 900;

test.each([
  [1, [0 + 0.9 * (1 + 0.9 * 2), 1 + 0.9 * 2, 2]],
  [0, [100, 100, 100]],
])(
  "fitted Q evaluation of always taking %i solves the Bellman equation",
  async (action, values) => {
    const value = await fittedValue(always(action), data, {
      discount: 0.9,
      hidden: [16],
      random: new Random(1),
    });
    expect(value / meanOver(values)).toBeCloseTo(1, 1);
  },
);

test("the action gap is the share of logged actions that would change", () => {
  const ones = data.actions.filter(Boolean).length / 900;
  expect(actionGap(always(0), data, new Random(1))).toBeCloseTo(ones, 6);
  expect(() => actionGap(linearPolicy([[0, 0]], "values"), data, new Random(1))).toThrow(
    /does not fit/,
  );
});

// A cart at x moves by its action, is paid 1000 (x + 1), and stops for good beyond 2.2.
const ends = ([x]) => x > 2.2;
const cartRandom = new Random(1);
const cart = datasetOf(
  Array.from({ length: 300 }, () => {
    const steps = { observations: [], actions: [], rewards: [] };
    let x = 0;
    while (steps.rewards.length < 8 && !ends([x])) {
      const push = cartRandom.uniform(-1, 1);
      steps.observations.push([x]);
      steps.actions.push([push]);
      steps.rewards.push(1000 * (x + 1));
      x += push;
    }
    return { ...steps, final: [x], terminated: ends([x]) };
  }),
  { actionSpace: cube(1, 100) },
);
const dynamics = await fitDynamics(nn, cart, {
  members: 2,
  elites: 2,
  hidden: [16],
  noisy: false,
  batchSize: 64,
  learningRate: 0.02,
  annealed: true,
  maxEpochs: 20,
  random: new Random(1),
});
const steering = (gain, push) => linearPolicy([[gain]], "action", { bias: [push] });
const inModel = (policy, options, log = cart) =>
  modelValues(policy, log, { dynamics, episodes: 2, random: new Random(1), ...options });

test.each([
  ["moves to 1 and stays", steering(-1, 1), 0.9, 1000 + (0.9 * 2000) / 0.1],
  ["runs off the end", steering(0, 0.9), 0.9, 1000 + 0.9 * 1900 + 0.81 * 2800],
  ["has no future", steering(0, 0.9), 0, 1000],
])("each member gives the value of a cart that %s", async (_, policy, discount, truth) => {
  const values = await inModel(policy, { discount, termination: ends });
  expect(values.map((value) => value / truth)).toEqual(near([1, 1], 1));
  expect(values[0]).not.toBe(values[1]);
});

test("playing in a model refuses what does not suit it, and can be stopped", async () => {
  await expect(inModel(always(0), {}, data)).rejects.toThrow(/continuous/);
  await expect(inModel(steering(0, 0), { discount: 1 })).rejects.toThrow(/discount/);
  const signal = AbortSignal.abort("enough");
  await expect(inModel(steering(0, 0), { signal })).rejects.toBe("enough");
});
