import { learnedTable, mdpEnv, mdpFromRows, Random, solveNominal } from "@ballast-rl/core-mdp";
import { gamblersRuin } from "@ballast-rl/core-mdp/domains";
import { describe, expect, test } from "vitest";
import { largestError } from "../../../tooling/testing/enumeration.js";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { step } from "../../../tooling/testing/rows.js";
import {
  batchQLearning,
  multilevelQLearning,
  robustNaturalActorCritic,
} from "../src/average-reward/index.js";
import { Batch } from "../src/average-reward/learners/batch.js";
import { MultilevelEstimator } from "../src/average-reward/learners/multilevel.js";
import { l1Ball, namedBall, solveRobust } from "../src/index.js";

/** Gambling is better if the model is exact, and working if it may be wrong. */
const mdp = mdpFromRows([
  step("home", "work", "home", 1, 0.4),
  step("home", "gamble", "won", 0.6, 0.5),
  step("home", "gamble", "lost", 0.4, 0.5),
  step("won", "work", "home", 1, 1),
  step("lost", "work", "home", 1, -0.5),
]);
const [WORK, GAMBLE] = ["work", "gamble"].map((id) => mdp.actionIds.indexOf(id));
const discount = 0.8;

function trained(create, options, steps, model = mdp, seed = 1) {
  const random = new Random(seed);
  const learner = create(mdpEnv(model, random.split("env")), { discount, ...options, random });
  learner.advanceTo(steps);
  return learner;
}

test("the multilevel estimate has the mean of its top level", () => {
  const ball = l1Ball(0.4, { support: "all" });
  const levels = { stopChance: 0.5, maxLevel: 2 };
  const estimator = new MultilevelEstimator(levels, () => new Batch(2, ball, 1));
  let mean = 0;
  for (const [level, levelChance] of [0.5, 0.25, 0.25].entries()) {
    const count = 2 << level;
    for (let bits = 0; bits < 2 ** count; bits++) {
      const draws = Array.from({ length: count }, (_, i) => (bits >> i) & 1);
      const chance = draws.reduce((p, next) => p * (next ? 0.3 : 0.7), levelChance);
      const draw = () => ({ observation: draws.pop(), reward: 0 });
      mean += chance * estimator.estimate(level, draw, Float64Array.of(0, 1));
    }
  }
  expect(mean).toBeCloseTo(0.126353, 6);

  const random = new Random(1);
  const sizes = Array.from({ length: 20_000 }, () => 2 << estimator.drawLevel(random));
  expect(sizes.reduce((a, b) => a + b) / sizes.length).toBeCloseTo(levels.maxLevel + 2, 1);
});

describe.each([
  ["multilevel", multilevelQLearning],
  ["mini-batch", batchQLearning],
])("%s Q-learning", (_, create) => {
  test.each([
    [{ ambiguity: "l1", radius: 0 }, GAMBLE],
    [{ ambiguity: "l1", radius: 0.5 }, WORK],
    [{ ambiguity: "l1", radius: 0.1, support: "all" }, GAMBLE],
    [{ ambiguity: "kl", radius: 0.1 }, WORK],
    [{ ambiguity: "chi2", radius: 0.2 }, WORK],
  ])("finds the robust values for %o", (ball, action) => {
    const learner = trained(create, ball, 150_000);
    const exact = solveRobust(mdp, {
      discount,
      ambiguity: namedBall(ball.ambiguity, ball.radius, { support: ball.support }),
    });
    expect(largestError(learner.state.get().values, exact.values)).toBeLessThan(0.04);
    expect(learnedTable(mdp, learner).actions[mdp.stateIds.indexOf("home")]).toBe(action);
  });

  test("needs a state that can be set", () => {
    const random = new Random(1);
    expect(() => create({ ...mdpEnv(mdp, random), state: undefined }, { random })).toThrow(
      /be set/,
    );
  });
});

test("mini-batch Q-learning follows its behaviour policy", () => {
  const behaviour = { kind: "stationary", randomized: false, act: () => WORK };
  const learner = trained(batchQLearning, { radius: 0, behaviour }, 20_000);
  expect(learnedTable(mdp, learner).actions).toEqual(Int32Array.of(WORK, WORK, WORK));
});

describe("the natural actor-critic", () => {
  const quick = { phaseSteps: 500, policyStep: 2, criticStep: 0.02 };

  test.each([0, 0.1])("lowers all values alike, by its penalty at radius %f", (radius) => {
    const learner = trained(robustNaturalActorCritic, { ...quick, radius }, 200_000);
    const { values, policy } = solveNominal(mdp, { discount });
    const penalty = discount * radius * Math.hypot(...values.map((value) => value - values[0]));
    const gain = ((1 - discount) * values.reduce((a, b) => a + b)) / 3 - penalty;
    expect(Math.abs(learner.metrics().estimate - gain)).toBeLessThan(0.025);
    const home = mdp.stateIds.indexOf("home");
    expect(learner.choices()[2 * home + policy.actions[home]]).toBeGreaterThan(0.99);
  });

  test("uses the features that it is given", () => {
    // A critic that cannot tell states apart sees only the next reward, here better for working.
    const myopic = mdpFromRows([
      step("a", "work", "a", 1, 0.4),
      step("a", "invest", "b"),
      step("b", "work", "a", 1, 2),
    ]);
    const invests = (features) =>
      trained(robustNaturalActorCritic, { ...quick, ...features }, 50_000, myopic).choices()[
        myopic.actionIds.indexOf("invest")
      ];
    expect(invests({ stateFeatures: (state) => [1, 3 * state] })).toBeGreaterThan(0.99);
    expect(invests({ stateFeatures: () => [1] })).toBeLessThan(0.01);
    expect(invests({ actionFeatures: () => [1] })).toBe(0.5);
    expect(() => invests({ stateFeatures: (state) => [state] })).toThrow(/\(0\) must begin with/);
    expect(() => invests({ actionFeatures: (_, a) => [1, 0 / a] })).toThrow(/\(0, 0\) must give/);
  });
});

test.each([
  ["multilevel Q-learning", multilevelQLearning, {}],
  ["mini-batch Q-learning", batchQLearning, {}],
  ["the natural actor-critic", robustNaturalActorCritic, { phaseSteps: 150 }],
])("%s resumes exactly, where play can end too", (_, create, options) => {
  for (const model of [mdp, gamblersRuin.model()])
    expectExactResume((seed) => trained(create, options, 0, model, seed));
});
