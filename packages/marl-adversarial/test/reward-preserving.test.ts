import { sac } from "@ballast-rl/agents";
import { mdpFromRows, Random, solveNominal } from "@ballast-rl/core-mdp";
import { contaminationSet, l1Ball, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { describe, expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { cube, envFor, nn } from "../../../tooling/testing/policies.js";
import { step } from "../../../tooling/testing/rows.js";
import { rewardPreservingMethod } from "../src/methods.js";
import { entropicValues } from "../src/reward-preserving/alpha-rvi/entropic.js";
import { alphaRvi, rewardPreserving } from "../src/reward-preserving/index.js";
import { MagnitudeGrid } from "../src/reward-preserving/magnitudes.js";

const closeTo = (values, digits) => [...values].map((value) => expect.closeTo(value, digits));

describe("α-RVI", () => {
  // State k is k + 1 steps from the goal, and an attack diverts mass to the sink.
  const chain = mdpFromRows(
    [0, 1, 2].flatMap((k) => [
      step(k, "on", k === 0 ? 3 : k - 1, 1, Number(k === 0)),
      step(k, "on", 4, 0, 0),
    ]),
  );
  const divert = (radii) => contaminationSet(radii, { support: "listed" });

  test.each([
    [1, [0, 0, 0], [0.3, 0.27, 0.243], [0.7, 0, 0]],
    [0.5, [0.5, 0.225, 0.10125], [0.65, 0.4275, 0.313875], [0.35, 0.26923, 0.18421]],
  ])("with radius %d finds the chain's attacks", (radius, worst, preserved, magnitudes) => {
    for (const [method, digits] of [
      ["exact", 4],
      ["two-timescale", 3],
    ]) {
      const planner = alphaRvi(chain, {
        discount: 0.9,
        alpha: 0.3,
        radius,
        attack: divert,
        method,
      });
      planner.advanceTo(30_000);
      expect([...planner.levels.worst]).toEqual(closeTo(worst, 6));
      expect([...planner.actionValues()]).toEqual(closeTo(preserved, digits));
      expect([...planner.magnitudes()]).toEqual(closeTo(magnitudes, digits));
    }
  });

  const random = new Random(1);
  const outcomes = (state, action) =>
    [...random.dirichlet([1, 1, 1])].map((chance, next) =>
      step(state, action, next, chance, random.normal()),
    );
  const mdp = mdpFromRows(
    [0, 1, 2].flatMap((state) => [0, 1].flatMap((action) => outcomes(state, action))),
  );

  test.each([
    [0, solveRobust(mdp, { discount: 0.8, ambiguity: l1Ball(0.6) })],
    [1, solveNominal(mdp, { discount: 0.8 })],
  ])("with α = %d is robust or plain value iteration", (alpha, { values, policy }) => {
    const planner = alphaRvi(mdp, { discount: 0.8, alpha, radius: 0.6 });
    planner.advanceTo(10_000);
    const q = planner.actionValues();
    expect([0, 2, 4].map((pair) => Math.max(q[pair], q[pair + 1]))).toEqual(closeTo(values, 2));
    expect(planner.table()).toEqual(policy);
  });

  test("both methods find the robust values of the magnitudes that they report", () => {
    const [exact, printed] = ["exact", "two-timescale"].map((method) => {
      const planner = alphaRvi(mdp, { discount: 0.8, alpha: 0.4, radius: 0.6, method });
      planner.advanceTo(10_000);
      return planner;
    });
    const q = exact.actionValues();
    const { values } = solveRobust(mdp, { discount: 0.8, ambiguity: l1Ball(exact.magnitudes()) });
    expect([0, 2, 4].map((pair) => Math.max(q[pair], q[pair + 1]))).toEqual(closeTo(values, 5));
    expect([...printed.actionValues()]).toEqual(closeTo(q, 2));
  });

  test("resumes exactly", () =>
    expectExactResume(
      () => alphaRvi(mdp, { discount: 0.8, radius: 0.6, method: "two-timescale" }),
      100,
    ));

  test("the entropic adversary heeds its magnitude, and vanishes with it", () => {
    const model = mdpFromRows(
      [0, 1, 2].map((next) => step(2, "go", next, Number(next === 2), next - 1)),
    );
    const valueAt = (magnitude) =>
      entropicValues(model, 0.9, { cost: (from, to) => (from - to) ** 2, entropy: 0.5 })(
        new Float64Array(3),
        Float64Array.of(magnitude),
      )[0];
    expect([1, 1e-3, 0].map(valueAt)).toEqual(closeTo([0.49546 - 0.00907, 1, 1], 4));
  });
});

describe("magnitudes", () => {
  const grid = new MagnitudeGrid({ alpha: 0.6, radius: 0.3, overshoot: 5 / 3, tail: 0.01 });

  test("η* is the largest candidate that keeps the threshold, or 0", () => {
    const values = grid.nodes.map((magnitude) => 100 - 200 * magnitude);
    expect(grid.nodes[grid.largestPreserving(values, 100, 40)]).toBeCloseTo(0.094921875, 12);
    expect(grid.largestPreserving(values, 200, 100)).toBe(0);
    expect(grid.draw(0, new Random(1))).toBeCloseTo(0, 20);
  });

  test("draws pass η* with the tail's chance, and the weights give their mean", () => {
    const random = new Random(1);
    const draws = Array.from({ length: 400_000 }, () => grid.draw(40, random));
    const shareOf = (passes) => draws.filter(passes).length / draws.length;
    expect(shareOf((draw) => draw > 0.3)).toBeCloseTo(0.01, 3);
    expect(shareOf((draw) => draw >= 0.5) / 4.6416e-4).toBeCloseTo(1, 0);
    const mean = grid.weights(40).reduce((total, weight, i) => total + weight * grid.nodes[i], 0);
    expect(Math.abs((mean * draws.length) / draws.reduce((a, b) => a + b) - 1)).toBeLessThan(0.015);
    for (const node of grid.nodes.keys())
      expect(grid.weights(node).reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  });
});

/** The action should match the observation, and is moved by a wind that also costs. */
function windy(random, record = () => undefined) {
  const parameters = { wind: 0 };
  const spaces = { actor: { spec: { observationSpace: cube(1), actionSpace: cube(1, 2) } } };
  function pay([action], [target]) {
    record(parameters.wind);
    return -Math.abs(action - target) - parameters.wind;
  }
  return {
    ...envFor(spaces, random, { draw: () => [random.uniform(-1, 1)], pay }),
    parameters: {
      get: () => ({ ...parameters }),
      set: (changes) => Object.assign(parameters, changes),
    },
    parameterRanges: { wind: [-0.5, 1.5] },
  };
}

const BASE = { hidden: [8], batchSize: 16, warmupSteps: 50, discount: 0.5 };
const SMALL = {
  ...BASE,
  pretrainSteps: 100,
  calibrationSteps: 60,
  criticHidden: [8],
  criticBatchSize: 8,
};
const learnerOf = (options, seed = 1, record) =>
  rewardPreserving(nn, windy(new Random(seed), record), {
    ...SMALL,
    ...options,
    random: new Random(seed).split("learner"),
  });

test.each([{ magnitude: "none" }, { radius: 0 }, { magnitude: "none", target: "dynamics" }])(
  "with %j it is SAC",
  (options) => {
    const [robust, plain] = [
      learnerOf(options),
      sac(nn, windy(new Random(1)), { ...BASE, random: new Random(1).split("learner") }),
    ].map((learner) => {
      learner.advanceTo(250);
      return Object.values(learner.policy().actor.parameters).map((weights) => weights.toArray());
    });
    expect(robust).toEqual(plain);
  },
);

test.each([
  {},
  { direction: "fgm-c", magnitude: "uniform" },
  { target: "dynamics" },
  { target: "dynamics", direction: "rua" },
])("with %j it resumes exactly", (options) => {
  expectExactResume((seed) => learnerOf(options, seed), 444);
});

test("the actor replays what it was shown, and the critics the clean observations", () => {
  const learner = learnerOf({
    magnitude: "constant",
    direction: "rua",
    normalizeObservations: false,
  });
  learner.advanceTo(200);
  const [seen, clean] = ["observations", "cleanObservations"].map(
    (name) => learner.state.get()[`sac/learning/buffer/${name}.values`],
  );
  const gaps = [...seen].map((value, i) => Math.abs(value - clean[i]));
  expect(gaps).toEqual(closeTo([...Array(100).fill(0), ...Array(100).fill(0.3)], 5));
});

test.each([{}, { target: "dynamics" }])(
  "with %j it resumes from release 0.1's column names",
  (options) => {
    const [unbroken, resumed] = [learnerOf(options), learnerOf(options, 2)];
    unbroken.advanceTo(222);
    const older = Object.entries(unbroken.state.get()).map(([key, array]) => [
      key.replace("cleanObservations", "truths").replace("nextCleanObservations", "nextTruths"),
      array,
    ]);
    expect(older.map(([key]) => key)).toContain("attacker/buffer/nextTruths.values");
    resumed.state.set(Object.fromEntries(older));
    for (const learner of [unbroken, resumed]) learner.advanceTo(260);
    expect(resumed.state.get()).toEqual(unbroken.state.get());
  },
);

test("an attack on the dynamics looks ahead for the harmful sign, and stays within the range", () => {
  const winds = [];
  learnerOf({ target: "dynamics", magnitude: "constant", radius: 1 }, 1, (wind) =>
    winds.push(wind),
  ).advanceTo(102);
  expect(winds).toEqual([...Array(100).fill(0), -0.5, 1, 1, -0.5, 1, 1]);
});

test("an attack on the dynamics says what the environment lacks", () => {
  const attackOn = (env) => () =>
    rewardPreserving(nn, env, { target: "dynamics", random: new Random(1) });
  expect(attackOn({ ...windy(new Random(1)), parameters: undefined })).toThrow(
    /needs an environment with parameters/,
  );
  expect(attackOn({ ...windy(new Random(1)), state: undefined })).toThrow(
    /needs a state that can be set/,
  );
});

test("the function attacks a short run, and only the method pretrains by its preset", () => {
  const { pretrainSteps: _, calibrationSteps: __, ...unscheduled } = SMALL;
  const runWith = (options) => {
    const random = new Random(2);
    const learner = rewardPreserving(nn, windy(new Random(1)), { ...options, random });
    learner.advanceTo(40);
    return learner.metrics();
  };
  const metrics = runWith(unscheduled);
  expect(metrics.magnitude).toBeGreaterThan(0.1);
  expect(metrics).toEqual(runWith({ ...unscheduled, pretrainSteps: 0, calibrationSteps: 10_000 }));
  expect(rewardPreservingMethod.preset({}, { steps: 40 }).options).toEqual({
    pretrainSteps: 20,
    calibrationSteps: 5,
  });
});
