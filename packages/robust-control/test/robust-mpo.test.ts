import { evaluateNominal, meanModel, Random, solveNominal } from "@ballast-rl/core-mdp";
import { garnet } from "@ballast-rl/core-mdp/domains";
import { cvar, expectation, wang } from "@ballast-rl/risk-measures";
import { modelSet, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { describe, expect, test } from "vitest";
import { robustMpo, robustSvg, solveAcrossModels } from "../src/index.js";
import { aggregatedTarget } from "../src/robust-mpo/target.js";
import { criticAt, DIAL, modelOf, near, nn, REPLAY, taskOf, trained } from "./tasks.js";

test("the nominal, robust and soft-robust targets", () => {
  const column = (...values) => nn.tensor(values, [3, 1]);
  const prospects = {
    values: column(10, 8, 12),
    drifts: column(0.1, 0.5, 0),
    continues: column(1, 1, 1),
  };
  const targets = [column(1, 0, 0), undefined, column(1 / 3, 1 / 3, 1 / 3)].map((weights) =>
    aggregatedTarget(nn.tensor([1]), prospects, weights, { discount: 0.99, klWeight: 0.2 }).item(),
  );
  expect(targets).toEqual(near([10.8802, 8.821, 10.8604], 4));
});

describe("the tabular operator", () => {
  const discount = 0.9;
  const models = [1, 2, 3].map((seed) => garnet.model({ states: 8, actions: 3, seed }));
  const valuesOf = (some, options) => [...solveAcrossModels(some, { discount, ...options }).values];

  test("draws a model at each step, not for each episode", () => {
    const fates = [
      [1, 0],
      [0, 1],
    ].map(([stays, ends]) =>
      modelOf([
        ["s", "a", "s", stays, 1],
        ["s", "a", "end", ends, 1],
      ]),
    );
    expect([cvar(0), expectation()].map((risk) => valuesOf(fates, { risk })[0])).toEqual(
      near([1, 1.818182]),
    );
  });

  test("agrees with the robust solver, and with a linear solve in the mean model", () => {
    const mean = meanModel(models);
    expect(valuesOf(models, { risk: cvar(0) })).toEqual(
      near([...solveRobust(mean, { discount, ambiguity: modelSet(models) }).values]),
    );
    const { policy } = solveNominal(models[0], { discount });
    expect(valuesOf(models, { risk: expectation(), policy })).toEqual(
      near([...evaluateNominal(mean, policy, { discount }).values]),
    );
  });

  test("stays within its error bound", () => {
    const exact = solveRobust(meanModel(models), { discount, ambiguity: modelSet(models) }).values;
    const { values, errorBound } = solveAcrossModels(models, {
      discount,
      risk: cvar(0),
      tolerance: 0.5,
    });
    const error = Math.max(...values.map((value, s) => Math.abs(value - exact[s])));
    expect([error > errorBound / 2, error <= errorBound]).toEqual([true, true]);
  });

  test("falls with more aversion, and with more models", () => {
    const ladder = [
      valuesOf(models.slice(1), { risk: cvar(0) }),
      ...[cvar(0), wang(0.75), expectation()].map((risk) => valuesOf(models, { risk })),
    ];
    for (const [low, high] of [
      [1, 0],
      [1, 2],
      [2, 3],
    ])
      expect(ladder[low].every((value, s) => value < ladder[high][s])).toBe(true);
  });

  test("with a KL weight, is a log-sum-exp that its own policy earns", () => {
    const choice = modelOf([
      ["s", "a", "end", 1, 0],
      ["s", "b", "end", 1, 1],
    ]);
    expect(valuesOf([choice], { risk: cvar(0), klWeight: 1 })[0]).toBeCloseTo(0.620115, 5);
    const options = { discount, risk: cvar(0), klWeight: 0.3 };
    const { policy, values, errorBound } = solveAcrossModels(models, options);
    expect(errorBound).toBeLessThan(1e-8);
    expect(valuesOf(models, { ...options, policy })).toEqual(near([...values]));
    expect(valuesOf(models, { ...options, policy, reference: policy })).toEqual(
      near(valuesOf(models, { risk: cvar(0), policy })),
    );
  });
});

describe.each([
  ["MPO", robustMpo],
  ["SVG", robustSvg],
])("%s", (_, method) => {
  const options = { ...REPLAY, discount: 0.5, normalizeObservations: false };

  test.each([
    ["worst", 1],
    ["mean", 1 / (1 - 0.25)],
  ])("learns the value of the %s of a model that stays and one that ends", (aggregate, value) => {
    const [stays, ends] = [false, true].map((terminated, i) =>
      taskOf(new Random(i), DIAL, [0], () => ({ observation: [0], reward: 1, terminated })),
    );
    const learner = method(nn, stays, {
      ...options,
      models: [ends],
      aggregate,
      random: new Random(2),
    });
    expect(criticAt(trained(learner, 500), [0, 0])).toBeCloseTo(value, 1);
  });

  test("hedges between two models' best actions", () => {
    // An action moves the point, and the next step pays for its distance from 0. Some episodes start
    // there, since the critic knows only the states that the simulator itself visits.
    const start = (random) => (random.integer(2) ? [0, 0] : [random.uniform(-2, 2), 1]);
    const [env, other] = [0.6, -0.6].map((wind, i) =>
      taskOf(new Random(i), DIAL, start, ([x, late], [action]) =>
        late
          ? { observation: [0, 0], reward: -2 * Math.abs(x), terminated: true }
          : { observation: [action + wind, 1] },
      ),
    );
    const firstAction = (models) =>
      trained(
        method(nn, env, {
          ...options,
          discount: 0.9,
          warmupSteps: 400,
          models,
          random: new Random(2),
        }),
        1500,
      )
        .policy()
        .act([0, 0])[0];
    expect(firstAction([])).toBeLessThan(-0.4);
    expect(Math.abs(firstAction([other]))).toBeLessThan(0.25);
  });
});
