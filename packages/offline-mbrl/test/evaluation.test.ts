import { Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { linearPolicy } from "../../../tooling/testing/policies.js";
import { actionGap, fittedValue } from "../src/index.js";
import { choiceData } from "./tasks.js";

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
