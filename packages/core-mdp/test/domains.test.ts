import { describe, expect, test } from "vitest";
import * as domains from "../src/domains/index.js";
import { evaluateNominal, Random, sampleReturns, solveNominal, tablePolicy } from "../src/index.js";

const { cliff, gamblersRuin, inventory, longRiverSwim, population, riverSwim } = domains;

describe.each(Object.values(domains))("$id", (domain) => {
  test("its simulator earns what its model says", () => {
    const { discount } = domain;
    const mdp = domain.model();
    const solution = solveNominal(mdp, { discount });
    const random = new Random(1);
    const returns = sampleReturns(domain.env(random), tablePolicy(mdp, solution.policy), {
      episodes: 2000,
      discount,
      random,
    });
    const mean = returns.reduce((a, b) => a + b) / returns.length;
    const variance = returns.reduce((sum, x) => sum + (x - mean) ** 2, 0) / returns.length;
    expect(Math.abs(mean - solution.return)).toBeLessThan(
      1e-5 + 4 * Math.sqrt(variance / returns.length),
    );
  });

  test("each parameter is described, and changes the model", () => {
    for (const [name, { default: value, description }] of Object.entries(domain.parameters)) {
      expect(description).toMatch(/\w/);
      const changed =
        name === "side" ? 8 : Number.isInteger(value) && value > 1 ? value - 1 : value / 2 || 1;
      expect(domain.model({ [name]: changed }), name).not.toEqual(domain.model());
    }
  });
});

test("the rivers have their papers' returns", () => {
  const left = { kind: "deterministic", actions: [0, 0, 0, 0, 0, 0] };
  const river = riverSwim.model();
  expect(solveNominal(river, { discount: 0.95 }).return).toBeCloseTo(10577.77, 2);
  expect(evaluateNominal(river, left, { discount: 0.95 }).return).toBeCloseTo(88.3027, 4);
  expect(solveNominal(river, { discount: 0.99 }).values[0]).toBeCloseTo(56687.65, 2);
  expect(solveNominal(longRiverSwim.model(), { discount: 0.9 }).return).toBeCloseTo(133.34, 2);
});

test.each([
  ["onlineRiverSwim", {}, 0.782687],
  ["onlineRiverSwim", { states: 10 }, 0.232265],
  ["endlessLake", {}, 0.114586],
  ["endlessLake", { shortcut: 0.7 }, 0.119387],
  ["endlessLake", { shortcut: 0.9 }, 0.111956],
  ["frozenLake", {}, 0.180472],
  ["cliffWalking", {}, -12.247898],
  ["recyclingRobot", {}, 174],
  ["cluster", {}, 296.132597],
])("%s with %o has its paper's optimum", (name, parameters, optimum) => {
  const { model, discount } = new Map(Object.entries(domains)).get(name);
  expect(solveNominal(model(parameters), { discount }).return).toBeCloseTo(
    optimum,
    optimum > 100 ? 2 : 5,
  );
});

test("extreme parameters still give a model", () => {
  expect(inventory.model({ demand: 5000 }).stateCount).toBe(21);
  expect(population.model({ crowding: 0, growth: -50, treatedGrowth: 50 }).pairCount).toBe(255);
  expect(gamblersRuin.model({ goal: 2, win: 1 }).stateIds).toEqual(["0", "1", "2", "end"]);
});

test("parameters change under a running simulator, and its state stays", () => {
  const env = cliff.env(new Random(1));
  env.state.set(Float64Array.of(41));
  env.parameters.set({ slip: 0, goalReward: 9 });
  expect(env.parameters.get()).toEqual({ slip: 0, goalReward: 9, lureReward: 0.004 });
  expect(env.step(1)).toMatchObject({ observation: 48, reward: 9, terminated: true });
});

test("bad parameters are named, and change nothing", () => {
  const env = riverSwim.env(new Random(1));
  expect(() => env.parameters.set({ states: 7 })).toThrow(/would change the states/);
  expect(() => env.parameters.set({ back: 0.9 })).toThrow(/add up to at most 1/);
  expect(() => riverSwim.model({ current: 1 })).toThrow(/"current".*states, back/);
  expect(env.parameters.get()).toMatchObject({ states: 6, back: 0.1 });
});
