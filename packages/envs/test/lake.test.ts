import { Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { checkEnv, lakePosterior, loadEnv } from "../src/index.js";

const make = await loadEnv("continuous-lake");
const DRAWS = 4000;

test("the lake keeps the contract of an environment", () => {
  expect(checkEnv(make, { steps: 1500 })).toMatchObject({ errors: [], warnings: [] });
});

/** The mean of x, y and the reward after an action, in the environment and in a model that has seen much of it. */
function meansAfter(point, action) {
  const random = new Random(1);
  const [env, posterior] = [make(random), lakePosterior()];
  env.reset();
  for (let i = 0; i < 5 * DRAWS; i++) posterior.observe(env.step(random.integer(4)));
  const model = posterior.draw(random);
  const [real, modelled] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const add = (sums, { observation: [x, y], reward }, weight) => {
    for (const [i, value] of [4 * x, 4 * y, reward].entries()) sums[i] += (weight * value) / DRAWS;
  };
  for (let i = 0; i < DRAWS; i++) {
    env.state.set(Float64Array.of(...point, 0));
    add(real, env.step(action), 1);
    for (const outcome of model(
      point.map((along) => along / 4),
      action,
      random,
    ))
      add(modelled, outcome, outcome.probability);
  }
  return [real, modelled];
}

test.each([
  ["on ice, where one slip would leave the lake", [2.5, 3.5], 2, [3, 3.25, 0.5]],
  ["in a hole", [1.5, 1.5], 1, [1.5, 1.7, 0]],
  ["at the goal", [3.5, 3.5], 0, [19.5 / 11, 19.5 / 11, 0]],
])("%s, a step and its posterior model have the right mean", (_, point, action, expected) => {
  for (const means of meansAfter(point, action))
    expect(means).toEqual(expected.map((value) => expect.closeTo(value, 1)));
});
