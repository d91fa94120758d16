import { checkpointOf, discrete, Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { certaintyOf, levelFor } from "../src/aq-brmdp/levels.js";
import { fittedAqBrmdp } from "../src/index.js";
import { near, nn, taskOf, trained } from "./tasks.js";

test("the schedule is the tabular one, with certainty for visits and a cap", () => {
  const levels = [1, 10, 30, 39].map((count) =>
    levelFor(count / 20, 100, { delta: 1, floor: 0.2 }),
  );
  expect(levels).toEqual(near([0.95, 0.735084, 0.205252, 0.2]));
  expect(certaintyOf(Float64Array.of(1, 5))).toBeCloseTo(1 / 2, 3);
});

/** Action 0 is known to pay 0.5. Action 1 is believed to pay anything from 0 to 1, however often it is tried. */
function learnerOf(options, seed = 1, probability = 1) {
  const random = new Random(seed);
  const counts = { seen: 0 };
  const posterior = {
    landmarks: [[1]],
    anywhere: () => [1],
    observe: () => counts.seen++,
    draw(luck) {
      const paid = luck.uniform();
      return (observation, action) => [
        { probability, observation, reward: action ? paid : 0.5, terminated: false },
      ];
    },
    state: checkpointOf({}, counts, []),
  };
  const env = taskOf(random.split("env"), discrete(2), [1], (observation, action) => ({
    observation,
    reward: action,
  }));
  return fittedAqBrmdp(nn, env, posterior, {
    discount: 0.5,
    batchSize: 1,
    hidden: [],
    learningRate: 0.02,
    ...options,
    random,
  });
}

test.each([
  ["cautious", 1e6, [1, 0.7]],
  ["hopeful", 1e-6, [1.45, 1.9]],
])("a %s plan reaches the quantile operator's fixed point", (_, delta, expected) => {
  const { actor } = trained(learnerOf({ delta, draws: 2000 }), 40).policy();
  expect([...actor.network.forward(nn.tensor([1])).output.toArray()]).toEqual(near(expected, 1));
});

test("it is hopeful first about what it knows least", () => {
  // The known action has nearly all of the certainty, so the other's level is high at once.
  const { totalReward } = trained(learnerOf({ delta: 10 }), 100).metrics();
  expect(totalReward).toBeGreaterThan(80);
});

test("it resumes exactly, and refuses a model that is no distribution", () => {
  expectExactResume((seed) => learnerOf({ draws: 4, gradientSteps: 2 }, seed), 40);
  expect(() => trained(learnerOf({}, 1, 0.5), 1)).toThrow(/add up to 1, not 0.5/);
});
