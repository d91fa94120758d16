import { evaluateNominal, mdpFromRows, Random, solveNominal } from "@ballast-rl/core-mdp";
import { cliff, gamblersRuin, machineReplacement } from "@ballast-rl/core-mdp/domains";
import { describe, expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import {
  evaluateErm,
  evaluateEvar,
  solveErm,
  solveEvar,
  transientModel,
} from "../src/entropic/index.js";
import { evarGrid } from "../src/erm-q/index.js";
import { erm, evar } from "../src/index.js";
import { linearProgram } from "../src/linear-program.js";
import {
  allPaths,
  allPolicies,
  endingModel,
  ermOfValues,
  product,
  topOf,
  totalErm,
} from "./oracles.js";

const TRIALS = Number(process.env.BALLAST_TRIALS ?? 60);
const METHODS = {
  auto: "auto",
  "value iteration": "value-iteration",
  "policy iteration": "policy-iteration",
  "the linear program": await linearProgram(),
};
const gambler = gamblersRuin.model();
const oneState = mdpFromRows([step(0, "go", 0, 0.9, -0.2), step(0, "go", 1, 0.1, -0.2)], {
  initial: 0,
});
const betsOf = ({ policy }) => Array.from(policy.actions).slice(1, 7);

describe.each(Object.entries(METHODS))("total-reward ERM by %s", (_, method) => {
  test("one state has its closed form, and is −∞ from β = 0.526803", () => {
    const at = (beta) => solveErm(oneState, { beta, method });
    expect(at(0.1).return).toBeCloseTo(-2.206632, 6);
    expect(at(0.5).return).toBeCloseTo(-6.057578, 6);
    expect(at(1e-12).return).toBeCloseTo(-2, 7);
    expect(at(0.526803)).toMatchObject({
      return: -Infinity,
      converged: true,
      unbounded: { state: "0", action: "go" },
    });
  });

  test("a reward far above 1/β is reached", () => {
    const mdp = mdpFromRows([step(0, "x", 0, 0.5), step(0, "x", 1, 0.5), step(1, "x", 2, 1, 1000)]);
    expect(solveErm(mdp, { beta: 1, method }).values[0]).toBeCloseTo(1000, 6);
  });

  test("the gambler has the thesis's values, at any β", () => {
    const { values, return: risk } = solveErm(gambler, { beta: 0.5, method });
    expect(Array.from(values.subarray(1, 7), (value) => Number(value.toFixed(6)))).toEqual([
      1, 2.420901, 3.75592, 4.939867, 5.896017, 6.576649,
    ]);
    expect(risk).toBeCloseTo(3.426356, 6);
    for (const beta of [5, 10, 1000]) {
      const quitting = solveErm(gambler, { beta, method });
      expect(quitting.converged).toBe(true);
      expect(quitting.return).toBeCloseTo(erm(beta).of([1, 2, 3, 4, 5, 6, 7]), 6);
    }
  });

  test("the cliff is finite at β = 7, and at 8 a fall is to blame", () => {
    const at = (beta) => solveErm(cliff.model(), { beta, method });
    expect(at(1).return).toBeCloseTo(1.892513, 6);
    expect(at(7)).toMatchObject({ return: expect.closeTo(1.430184, 6), converged: true });
    expect(at(8)).toMatchObject({ return: -Infinity, unbounded: { state: "48" } });
  });

  test("values and policy are within the bound of the best of all policies", () => {
    const random = new Random(1);
    let infinite = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const scale = 10 ** (random.integer(7) - 3);
      const { rows, mdp } = endingModel(random, undefined, scale);
      const beta = random.uniform(0.05, 12) / scale;
      const all = allPolicies(mdp).map((actions) => totalErm(rows, actions, beta));
      const found = solveErm(mdp, { beta, method });
      const earned = totalErm(rows, Array.from(found.policy.actions), beta);
      expect(found.converged, `trial ${trial}`).toBe(true);
      for (const [state, value] of found.values.entries()) {
        const best = Math.max(...all.map((values) => values[state]));
        if (best === -Infinity) expect(value).toBe(best);
        else
          for (const exact of [best, earned[state]])
            expect(Math.abs(value - exact)).toBeLessThanOrEqual(found.errorBound + 1e-11 * scale);
      }
      expect("unbounded" in found).toBe(found.return === -Infinity);
      infinite += Number("unbounded" in found);
    }
    expect(infinite).toBeGreaterThan(0);
    expect(infinite).toBeLessThan(TRIALS / 2);
  });
});

describe("total-reward ERM", () => {
  test("is finite just short of diverging", () => {
    const x = Math.exp(0.2 * 0.526802);
    const exact = -Math.log((0.1 * x) / (1 - 0.9 * x)) / 0.526802;
    expect(solveErm(oneState, { beta: 0.526802 }).return).toBeCloseTo(exact, 6);
  });

  test("a free loop that rarely ends is not taken for a diverging one", () => {
    const mdp = mdpFromRows([step(0, "wait", 0, 1 - 1e-9), step(0, "wait", 1, 1e-9, -1e6)]);
    const { values, errorBound } = solveErm(mdp, { beta: 1000 });
    expect(Math.abs(values[0] + 1e6)).toBeLessThan(Math.min(1, errorBound));
  });

  test("very long episodes are bounded in few sweeps", () => {
    const { mdp } = endingModel(new Random(1), 2000);
    const found = solveErm(mdp, { beta: 0 });
    const mean = solveNominal(mdp, { criterion: "total" });
    expect(found.converged).toBe(true);
    expect(found.sweeps).toBeLessThan(1000);
    expect(Math.abs(found.return - mean.return)).toBeLessThan(found.errorBound + mean.errorBound);
  });

  test("ties on a grid where moving is free are bounded, though play can linger for ages", () => {
    const inside = (line) => Math.max(0, Math.min(9, line));
    const moves = [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ];
    const rows = Array.from({ length: 99 }, (_, cell) =>
      moves.flatMap((_, action) =>
        moves.map(([down, right], taken) => {
          const next = 10 * inside(Math.floor(cell / 10) + down) + inside((cell % 10) + right);
          return step(cell, action, next, action === taken ? 0.85 : 0.05, Number(next === 99));
        }),
      ),
    );
    const grid = mdpFromRows(rows.flat(), { initial: 0 });
    for (const found of [solveErm(grid, { beta: 0.3 }), solveEvar(grid, { level: 0.1 })])
      expect(found).toMatchObject({ return: expect.closeTo(1, 5), converged: true });
  });

  test("names a state and action that need never end, on the loop itself", () => {
    const mdp = mdpFromRows([
      step("porch", "enter", "hall"),
      step("hall", "leave", "out", 1, 1),
      step("hall", "pace", "hall"),
    ]);
    expect(() => solveErm(mdp, { beta: 1 })).toThrow(/state "hall", action "pace" for ever/);
    const leaving = { kind: "deterministic", actions: [0, 1, -1] };
    expect(evaluateErm(mdp, leaving, { beta: 1 }).values).toEqual(Float64Array.of(1, 1, 0));
    expect(solveErm(mdp, { beta: 1, target: ["hall"] }).return).toBe(0);
  });

  test("sees each of a transition's rewards, and the draw of a random action", () => {
    const coin = mdpFromRows(
      [step(0, "toss", 1, 0.5, 0), step(0, "toss", 1, 0.5, 10), step(0, "keep", 1, 1, 4)],
      { initial: 0 },
    );
    expect(solveErm(coin, { beta: 0 }).return).toBeCloseTo(5, 12);
    expect(solveErm(coin, { beta: 1 }).return).toBeCloseTo(4, 12);
    const mixed = { kind: "randomized", probabilities: [0.5, 0.5] };
    expect(evaluateErm(coin, mixed, { beta: 1 }).return).toBeCloseTo(
      erm(1).of([0, 10, 4], [1, 1, 2]),
      12,
    );
  });

  test("an agent that minimises fears high sums", () => {
    const costs = mdpFromRows([step(0, "go", 0, 0.9, 0.2), step(0, "go", 1, 0.1, 0.2)]);
    expect(solveErm(costs, { beta: 0.1, agent: "min" }).values[0]).toBeCloseTo(2.206632, 6);
    expect(solveErm(costs, { beta: 1, agent: "min" }).return).toBe(Infinity);
  });

  test("stopped early, it claims no more than it has", () => {
    const found = solveErm(cliff.model(), { beta: 7, method: "value-iteration", maxSweeps: 60 });
    expect(found.converged).toBe(false);
    expect(Math.abs(found.return - 1.4301844417)).toBeLessThanOrEqual(found.errorBound);
  });

  test("ending at a rate keeps the discounted mean, but not its risk", () => {
    const endless = mdpFromRows([step(0, "go", 0, 1, -0.2)]);
    expect(solveErm(endless, { beta: 0.5, discount: 0.9 }).return).toBeCloseTo(-2, 6);
    expect(solveErm(transientModel(endless, 0.9), { beta: 0.5 }).return).toBeCloseTo(-6.057578, 6);
    for (const mdp of [machineReplacement.model(), gambler]) {
      expect(solveErm(transientModel(mdp, 0.9), { beta: 0 }).return).toBeCloseTo(
        solveNominal(mdp, { discount: 0.9 }).return,
        5,
      );
    }
  });
});

describe("EVaR", () => {
  test.each([
    [0.2, 1.100573, [0, 0, 0, 0, 0, 0]],
    [0.4, 1.599396, [0, 1, 1, 1, 1, 1]],
    [0.7, 3.284208, [1, 1, 1, 1, 1, 1]],
    [0.9, 4.644694, [1, 1, 1, 1, 1, 1]],
  ])("the gambler at %d", (level, value, bets) => {
    const found = solveEvar(gambler, { level, tolerance: 1e-8 });
    expect(found).toMatchObject({ return: expect.closeTo(value, 6), converged: true });
    expect(betsOf(found)).toEqual(bets);
  });

  test.each([
    [0.2, 1.323792],
    [0.3, 1.417984],
    [0.4, 1.493508],
    [0.6, 1.619616],
  ])("the cliff at %d", (level, value) => {
    expect(solveEvar(cliff.model(), { level, tolerance: 1e-8 }).return).toBeCloseTo(value, 6);
  });

  test("each state's value is a close floor on the policy's EVaR from there", () => {
    const { values, policy } = solveEvar(gambler, { level: 0.4 });
    for (const [state, floor] of values.entries()) {
      const initial = values.map((_, s) => Number(s === state));
      const exact = evaluateEvar(gambler, policy, { level: 0.4, initial }).return;
      expect(floor).toBeLessThan(exact + 1e-6);
      expect(floor).toBeGreaterThan(exact - (policy.actions[state] > 0 ? 0.3 : 1e-6));
    }
  });

  test("the thesis's policy for 0.9 is not optimal", () => {
    const published = { kind: "deterministic", actions: [0, 1, 1, 1, 3, 2, 1, 0, -1] };
    expect(evaluateEvar(gambler, published, { level: 0.9 }).return).toBeCloseTo(3.87, 3);
  });

  test("reaches the mean and the worst outcome at the two ends", () => {
    expect(solveEvar(gambler, { level: 1 }).return).toBeCloseTo(6.025223, 6);
    expect(solveEvar(gambler, { level: 0.01 })).toMatchObject({
      return: expect.closeTo(1, 5),
      converged: true,
    });
  });

  test("the thesis's grid comes within its tolerance", () => {
    const grid = evarGrid({ level: 0.2, tolerance: 0.1, firstBeta: 0.1 });
    expect(grid).toHaveLength(161);
    expect(grid.at(-1)).toBeGreaterThanOrEqual(Math.log(5) / 0.1);
    const heights = grid.map((beta) => solveErm(gambler, { beta }).return + Math.log(0.2) / beta);
    expect(Math.max(...heights)).toBeGreaterThan(1.100573 - 0.1);
    expect(Math.max(...heights)).toBeLessThan(1.100574);
  });

  test.each([1e-6, 0.1])("no policy beats the bound at tolerance %d", (tolerance) => {
    const random = new Random(2);
    for (let trial = 0; trial < TRIALS; trial++) {
      const { rows, mdp } = endingModel(random);
      const level = random.uniform(0.15, 0.99);
      const evarOf = (actions) =>
        topOf(
          (t) => ermOfValues(totalErm(rows, actions, 1 / t), 1 / t) + t * Math.log(level),
          0.01,
          1e4,
        );
      const found = solveEvar(mdp, { level, tolerance });
      const best = Math.max(...allPolicies(mdp).map((actions) => evarOf(actions).top));
      const earned = evarOf(Array.from(found.policy.actions));
      expect(found.converged, `trial ${trial}`).toBe(true);
      expect(best).toBeLessThanOrEqual(found.return + found.errorBound + 1e-9);
      // The oracle's exponentials would overflow beyond β = 100.
      if (found.beta < 100) expect(earned.top).toBeGreaterThan(found.return - 1e-9);
    }
  });
});

describe("with a horizon or a discount", () => {
  test("ERM and EVaR are the best over all plans, of the return over all paths", () => {
    const random = new Random(3);
    for (let trial = 0; trial < TRIALS / 2; trial++) {
      const { rows, mdp } = endingModel(random, 2);
      const options = { horizon: 3, discount: random.integer(2) ? 1 : random.uniform(0.3, 1) };
      const [beta, level] = [random.uniform(0, 8), random.uniform(0.05, 1)];
      const policies = allPolicies(mdp);
      const plans = product([policies, policies, policies]).map((plan) =>
        allPaths(rows, plan, options.discount),
      );
      for (const [measure, found] of [
        [erm(beta), solveErm(mdp, { ...options, beta })],
        [evar(level), solveEvar(mdp, { ...options, level })],
      ]) {
        const best = Math.max(...plans.map((paths) => measure.of(...paths)));
        const plan = found.policy.steps.map(({ actions }) => Array.from(actions));
        expect(found.converged).toBe(true);
        for (const exact of [best, measure.of(...allPaths(rows, plan, options.discount))])
          expect(Math.abs(found.return - exact)).toBeLessThanOrEqual(found.errorBound + 1e-12);
      }
    }
  });

  test("fair coins for ever are worth the sum of each toss's fading risk", () => {
    const coins = mdpFromRows([step(0, "toss", 0, 0.5, 0), step(0, "toss", 0, 0.5, 1)]);
    expect(solveErm(coins, { beta: 0.9, horizon: 1 }).return).toBeCloseTo(0.391104, 6);
    let exact = 0;
    for (let t = 0; t < 400; t++) exact += erm(0.9).of([0, 0.9 ** t]);
    expect(exact).toBeCloseTo(4.418519, 6);
    for (const tolerance of [1e-9, 1]) {
      const found = solveErm(coins, { beta: 0.9, discount: 0.9, tolerance });
      expect(found.converged).toBe(true);
      expect(Math.abs(found.return - exact)).toBeLessThanOrEqual(found.errorBound);
    }
  });

  test("an endless policy starts cautious, ends neutral, and can be evaluated", () => {
    const mdp = machineReplacement.model();
    const options = { beta: 0.9, discount: 0.9 };
    const found = solveErm(mdp, options);
    expect(found.policy.thereafter).toEqual(solveNominal(mdp, { discount: 0.9 }).policy);
    expect([...found.policy.steps[0].actions]).not.toEqual([...found.policy.thereafter.actions]);
    const long = { ...options, horizon: 400 };
    expect(found.return).toBeCloseTo(solveErm(mdp, long).return, 5);
    expect(evaluateErm(mdp, found.policy, options).return).toBeCloseTo(found.return, 5);
    expect(evaluateNominal(mdp, found.policy, { discount: 0.9 }).return).toBeCloseTo(
      evaluateErm(mdp, found.policy, { ...long, beta: 0 }).return,
      5,
    );
  });
});

test.each([
  [() => solveErm(gambler, {}), /beta is required/],
  [() => solveErm(gambler, { beta: -1 }), /beta must be a finite number of 0 or more/],
  [() => solveEvar(gambler, { level: 95 }), /tail share/],
  [() => solveEvar(gambler, { level: 0.1, criterion: "reach", target: [7] }), /not reach/],
  [() => solveErm(gambler, { beta: 1, method: "linear-program" }), /linearProgram\(\)/],
  [() => solveErm(gambler, { beta: 1, discount: 0.9, method: "policy-iteration" }), /for total/],
])("bad options are named: %#", (call, message) => {
  expect(call).toThrow(message);
});
