import { Random } from "@ballast-rl/core-mdp";
import { cvar, distortion, expectation, wang } from "@ballast-rl/risk-measures";
import { expect, test } from "vitest";
import { crpo, ramu } from "../src/index.js";
import { imagined, rankWeights, riskOf } from "../src/ramu/risk.js";
import { criticAt, DIAL, near, nn, REPLAY, taskOf, trained } from "./tasks.js";

const random = new Random(1);
const WANG = rankWeights(wang(0.75), 5);

test("weights go by rank, whatever the order", () => {
  expect([...WANG]).toEqual(near([0.463499, 0.226784, 0.15187, 0.102112, 0.055735]));
  const outcomes = nn.tensor([2, 5, 1, 4, 3], [5, 1]);
  const both = (weights) => [
    riskOf(nn, outcomes, weights).item(),
    -riskOf(nn, outcomes.neg(), weights).item(),
  ];
  expect(both(WANG)).toEqual(near([2.059799, 3.940201]));
  expect(both(rankWeights(cvar(0.4), 5))).toEqual(near([1.5, 4.5]));
  expect([...rankWeights(distortion(Math.sqrt), 4)]).toEqual(
    near([0.5, 0.207107, 0.158919, 0.133975]),
  );
});

test("the sorted sum is the worst over all assignments of the weights", () => {
  const orders = (items) =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
  const outcomes = nn.normal([5, 20], random);
  const worst = Array.from({ length: 20 }, (_, column) =>
    Math.min(
      ...orders([...outcomes.select(1, column).toArray()]).map((order) =>
        order.reduce((sum, z, i) => sum + z * WANG[i], 0),
      ),
    ),
  );
  expect([...riskOf(nn, outcomes, WANG).toArray()]).toEqual(near(worst));
});

test("five samples understate the risk by the known amount", () => {
  expect(
    riskOf(nn, nn.normal([5, 100_000], random), WANG)
      .mean()
      .item(),
  ).toBeCloseTo(-0.535931, 2);
  expect(
    riskOf(nn, nn.uniform([5, 100_000], random), WANG)
      .mean()
      .item(),
  ).toBeCloseTo(0.3433, 2);
});

test("imagined successors centre on the real one, and stretch its change by ε on average", () => {
  const step = { observations: nn.tensor([[1, 7]]), nextObservations: nn.tensor([[3, 7]]) };
  const errors = imagined(nn, step, { successors: 50_000, epsilon: 0.1 }, random).sub(
    step.nextObservations,
  );
  expect(
    [errors.mean(0), errors.abs().mean(0), errors.abs().max(0)].flatMap((x) => [...x.toArray()]),
  ).toEqual(near([0, 0, 0.2, 0, 0.4, 0], 2));
});

const OPTIONS = { ...REPLAY, discount: 0.9, normalizeObservations: false, deviationKl: 1e-3 };

test("the critic of rewards fears the low successors, and the critic of costs the high", () => {
  // The first step lands anywhere from 0 to 2. The second pays, and costs, where it landed.
  function valuesUnder(risk) {
    const env = taskOf(new Random(1), DIAL, [0, 1], ([x, early], _, luck) =>
      early
        ? { observation: [luck.uniform(0, 2), 0], cost: 0 }
        : { observation: [0, 0], reward: x, cost: x, terminated: true },
    );
    const learner = ramu(nn, env, {
      ...OPTIONS,
      hidden: [32],
      batchSize: 64,
      decaySteps: 1200,
      risk,
      epsilon: 0.25,
      costPerStep: 1,
      random: new Random(2),
    });
    trained(learner, 1200);
    const costs = Array.from(
      { length: 50 },
      () => trained(learner, learner.steps + 1).metrics().excessCost,
    );
    return [criticAt(learner, [0, 1, 0]), costs.reduce((a, b) => a + b) / 50];
  }
  const [neutral, averse] = [expectation(), cvar(0)].map(valuesUnder);
  expect(Math.abs(neutral[0] - 0.9)).toBeLessThan(0.15);
  expect(averse[0]).toBeLessThan(neutral[0] - 0.15);
  expect(averse[1]).toBeGreaterThan(neutral[1] + 0.05);
});

test("CRPO holds the cost near its limit, and its adversary raises it", () => {
  function learner(options, ending = { truncated: true }) {
    const env = taskOf(new Random(1), DIAL, [0], (_, [action]) => ({
      observation: [0],
      reward: action,
      cost: (action + 1) / 2,
      ...ending,
    }));
    return trained(
      crpo(nn, env, {
        ...OPTIONS,
        discount: 0.5,
        meanKl: 0.002,
        ...options,
        random: new Random(2),
      }),
      1200,
    );
  }
  expect(learner({ costPerStep: 2 }).policy().act([0])[0]).toBeGreaterThan(0.8);
  for (const ending of [{ truncated: true }, { terminated: true }])
    expect(Math.abs(learner({ costPerStep: 0.3 }, ending).policy().act([0])[0] + 0.4)).toBeLessThan(
      0.25,
    );
  const meddled = learner({ costPerStep: 0, adversaryChance: 1 });
  expect(meddled.policy().act([0])[0]).toBeLessThan(-0.8);
  expect(meddled.metrics().trainingCost).toBeGreaterThan(0.75);
});
