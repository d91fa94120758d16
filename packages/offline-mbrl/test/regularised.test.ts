import { mdpFromRows, meanModel, Random } from "@ballast-rl/core-mdp";
import { blendedSet, evaluateRobust, modelSet, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { hybridBelief, kthSmallest, regularizedPolicyIteration } from "../src/index.js";
import { bregmanStep } from "../src/regularised/bregman.js";
import { softValue } from "../src/regularised/soft-value.js";
import { listOf, near, nn } from "./tasks.js";

const UNIFORM = Float64Array.of(-Math.LN2, -Math.LN2);
const believed = (options, values) =>
  hybridBelief(options)(values, new Float64Array(values.length));

function randomModels(seed, count) {
  const random = new Random(seed);
  const states = [0, 1, 2, 3, 4];
  const rewards = states.map(() => [random.uniform(), random.uniform()]);
  const rowsOf = (s, a) =>
    Array.from(random.dirichlet(states.map(() => 0.5)), (p, next) =>
      step(s, a, next, p, rewards[s][a]),
    );
  return Array.from({ length: count }, () =>
    mdpFromRows(states.flatMap((s) => [0, 1].flatMap((a) => rowsOf(s, a)))),
  );
}

test("the soft value, from the mean at a high temperature to the maximum at a low one", () => {
  const at = (temperature, values = [1, 2], logRatios = [0, 0]) =>
    softValue(nn.tensor(values), nn.tensor(logRatios), temperature);
  expect([1, 0.1, 1e-6].map((alpha) => at(alpha).value.item())).toEqual(
    near([1.620115, 1.93069, 2]),
  );
  expect(at(100).value.item()).toBeCloseTo(1.5, 2);
  expect(listOf(at(1).weights)).toEqual(near([0.268941, 0.731059]));
  expect(at(0.001, [500, 500], [3, -4]).value.item()).toBeCloseTo(500, 4);
  // Drawing the second action twice as often is made up for.
  expect(at(1, [1, 2, 2], [Math.LN2, 0, 0]).value.item()).toBeCloseTo(1.620115, 4);
  expect(at("adaptive").value.item()).toBeCloseTo(1.93069, 4);
});

test.each([
  [1, 0.731059, 1.620115],
  [0.9, 0.742173, 1.62617],
  [0, 1, 1.75],
])("the Bregman step with ω = %f", (klShare, second, value) => {
  const result = bregmanStep(Float64Array.of(1, 2), UNIFORM, 1, klShare);
  expect([Math.exp(result.logPolicy[1]), result.value]).toEqual(near([second, value], 5));
});

test("its projection stops at 0, and KL never loses an action for good", () => {
  const values = Float64Array.of(0, 1000);
  expect([...bregmanStep(values, UNIFORM, 0.1, 0).logPolicy.map(Math.exp)]).toEqual([0, 1]);
  const { logPolicy } = bregmanStep(values, UNIFORM, 0.1, 1);
  expect([...bregmanStep(values.toReversed(), logPolicy, 0.1, 1).logPolicy]).toEqual(
    near([...UNIFORM]),
  );
});

test("RRPI moves toward the action with the better worst case, which the mean model shuns", () => {
  const gamble = (a, b) =>
    mdpFromRows(
      [
        ...Object.entries({ a, b }).flatMap(([action, p]) => [
          step("s", action, "won", p),
          step("s", action, "lost", 1 - p),
        ]),
        step("won", "a", "won", 1, 1),
      ],
      { initial: "s" },
    );
  const { returns } = regularizedPolicyIteration([gamble(0.9, 0.6), gamble(0.3, 0.5)], {
    discount: 0.9,
    temperature: 1,
    rounds: 12,
  });
  expect([...returns.slice(0, 4), returns[12]]).toEqual(
    near([3.6, 4.244668, 4.452125, 4.491907, 4.5], 5),
  );
});

test("it solves the rectangular hull, which is below every model", () => {
  const twoSteps = (p, q) =>
    mdpFromRows(
      [step(0, "a", 1, p), step(0, "a", 2, 1 - p), step(1, "a", 3, q, 2), step(1, "a", 2, 1 - q)],
      { initial: 0 },
    );
  const returnIn = (...models) =>
    regularizedPolicyIteration(models, { discount: 0.5, rounds: 1 }).returns[1];
  const models = [twoSteps(0.9, 0.5), twoSteps(0.5, 0.9)];
  expect([returnIn(models[0]), returnIn(models[1]), returnIn(...models)]).toEqual(
    near([0.45, 0.45, 0.25]),
  );
});

test.each([1, 0.5, 0])(
  "with ω = %f, returns never fall and approach robust value iteration's",
  (klShare) => {
    const models = randomModels(1 + klShare * 2, 3);
    const robust = { discount: 0.7, ambiguity: modelSet(models), tolerance: 1e-9 };
    const { model, policy, values, returns, converged } = regularizedPolicyIteration(models, {
      discount: 0.7,
      klShare,
      rounds: 25,
      temperature: 0.05,
    });
    expect(converged).toBe(true);
    expect(
      Math.min(...returns.slice(1).map((value, round) => value - returns[round])),
    ).toBeGreaterThan(-1e-7);
    expect([...values]).toEqual(near([...evaluateRobust(model, policy, robust).values], 6));
    expect(returns.at(-1)).toBeCloseTo(solveRobust(model, robust).return, 2);
  },
);

test("MICRO's ensemble operator runs from the mean model to the worst", () => {
  const models = randomModels(7, 3);
  const blend = (penalty) => (values) =>
    (1 - penalty) * (values.reduce((a, b) => a + b) / 3) + penalty * Math.min(...values);
  const returns = [0, 0.5, 1].map((penalty) => {
    const exact = solveRobust(meanModel(models), {
      discount: 0.7,
      ambiguity: blendedSet(modelSet(models), penalty),
    }).return;
    expect(
      regularizedPolicyIteration(models, {
        discount: 0.7,
        aggregator: blend(penalty),
        temperature: 1e-3,
        rounds: 5,
      }).returns.at(-1),
    ).toBeCloseTo(exact, 4);
    return exact;
  });
  expect(returns).toEqual(returns.toSorted((a, b) => b - a));
});

test("the hybrid belief's three weightings, and PMDB's", () => {
  const values = [4, 1, 3, 2, 10];
  const weights = new Float64Array(5);
  expect(hybridBelief({ k: 3, softness: 1, weighting: "paper" })(values, weights)).toBeCloseTo(
    1.42479,
    5,
  );
  expect([...weights]).toEqual(near([0, 0.665241, 0.090031, 0.244728, 0], 5));
  expect(
    ["safe", "released"].map((weighting) => believed({ k: 3, softness: 1, weighting }, values)),
  ).toEqual(near([1.691006, 1.28098], 5));
  expect([kthSmallest(2)(values, weights), ...weights]).toEqual([2, 0, 0, 0, 1, 0]);
  for (const weighting of ["paper", "safe"]) {
    expect([1e-6, 1e6].map((softness) => believed({ k: 3, softness, weighting }, values))).toEqual(
      near([1, 2]),
    );
    const byK = [1, 2, 3, 4, 5].map((k) => believed({ k, softness: 1, weighting }, values));
    expect(byK).toEqual(byK.toSorted());
    expect(byK.every((value, i) => value <= 1 + Math.log(i + 1))).toBe(true);
  }
});

test("the paper's weighting is not monotone and has three fixed points, and the safe one has one", () => {
  expect([0.5, 1].map((q) => believed({ k: 2, weighting: "paper" }, [0, q]))).toEqual(
    near([0.090088, 0.046076], 5),
  );
  const crossings = (weighting) => {
    const gap = (q) => -0.05 + 0.99 * believed({ k: 2, weighting }, [q, 0]) - q;
    return Array.from({ length: 6000 }, (_, i) => (i - 6000) / 1000).filter(
      (q) => gap(q) * gap(q + 0.001) < 0,
    );
  };
  expect(crossings("paper")).toEqual(near([-4.99987, -1.07773, -0.12025], 2));
  expect(crossings("safe")).toHaveLength(1);
});
