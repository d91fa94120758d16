import { learnedTable, mdpEnv, mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { cliff, gamblersRuin, riverSwim } from "@ballast-rl/core-mdp/domains";
import { expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { step } from "../../../tooling/testing/rows.js";
import { evaluateErm, evaluateEvar, solveErm } from "../src/entropic/index.js";
import { ermQLearning, evarQLearning } from "../src/erm-q/index.js";
import { ermStep } from "../src/erm-q/tables.js";
import { erm } from "../src/index.js";

const gambler = gamblersRuin.model();
const learned = (learner, steps) => {
  learner.advanceTo(steps);
  return learner;
};

test("the expected update vanishes at the exact solution, and only there", () => {
  const { values } = solveErm(gambler, { beta: 0.5 });
  const [targets, chances] = [
    [values[2], values[4]],
    [0.32, 0.68],
  ];
  const drift = (q) =>
    chances.reduce((sum, p, i) => sum + p * ermStep(targets[i] - q, 0.5, 0.01), 0);
  expect(erm(0.5).of(targets, chances)).toBeCloseTo(values[3], 10);
  expect(drift(values[3])).toBeCloseTo(0, 12);
  expect(drift(values[3] + 0.1)).toBeLessThan(-1e-4);
});

test("the step is Q-learning's as β vanishes, and never passes its target", () => {
  expect(ermStep(-3, 0, 0.25)).toBe(-0.75);
  expect(ermStep(-3, 1e-12, 0.25)).toBeCloseTo(-0.75, 10);
  expect(ermStep(-1000, 50, 0.001)).toBe(-1000);
  expect(ermStep(1000, 50, 0.5)).toBeCloseTo(0.01, 12);
});

test.each(["sweeps", "episodes"])(
  "ERM Q-learning by %s finds the gambler's optimum",
  (sampling) => {
    const learner = learned(
      ermQLearning(gamblersRuin.env(new Random(1)), { beta: 0.5, sampling }),
      1e6,
    );
    expect(Math.abs(learner.metrics().estimate - 3.426356)).toBeLessThan(0.05);
    expect(evaluateErm(gambler, learnedTable(gambler, learner), { beta: 0.5 }).return).toBeCloseTo(
      3.426356,
      5,
    );
  },
);

test("EVaR Q-learning ends within 0.01 on the gambler", () => {
  const learner = learned(evarQLearning(gamblersRuin.env(new Random(1)), { level: 0.2 }), 300_000);
  expect(Math.abs(learner.metrics().estimate - 1.100573)).toBeLessThan(0.01);
  expect(evaluateEvar(gambler, learnedTable(gambler, learner), { level: 0.2 }).return).toBeCloseTo(
    1.100573,
    5,
  );
});

test("on the cliff, the toll is what keeps the policy from lingering", () => {
  const mdp = cliff.model();
  const [tolled, free] = [0.1, 0].map((toll) => {
    const learner = learned(ermQLearning(cliff.env(new Random(1)), { beta: 4.58, toll }), 1e6);
    return evaluateErm(mdp, learnedTable(mdp, learner), { beta: 4.58 }).return;
  });
  expect(tolled).toBeGreaterThan(solveErm(mdp, { beta: 4.58 }).return - 0.01);
  expect(free).toBeLessThan(0);
});

test("a β that diverges is called −∞, and spoils no other", () => {
  const mdp = mdpFromRows([step(0, "go", 0, 0.9, -0.2), step(0, "go", 1, 0.1, -0.2)], {
    initial: 0,
  });
  const env = () => mdpEnv(mdp, new Random(1));
  expect(learned(ermQLearning(env(), { beta: 2 }), 1e6).metrics().estimate).toBe(-Infinity);
  const { beta, estimate } = learned(
    evarQLearning(env(), { level: 0.5, betas: [500, 0.3] }),
    1e6,
  ).metrics();
  expect(beta).toBe(0.3);
  expect(estimate).toBeCloseTo(solveErm(mdp, { beta }).return + Math.log(0.5) / beta, 1);
});

test.each(["sweeps", "episodes"])("learning by %s resumes exactly", (sampling) => {
  expectExactResume(
    (seed) => evarQLearning(cliff.env(new Random(seed)), { level: 0.3, sampling }),
    40_000,
  );
});

test("a rare loss that the first episodes miss is not taken for divergence", () => {
  const mdp = mdpFromRows([step(0, "go", 1, 0.9999, 1), step(0, "go", 1, 0.0001, -500)], {
    initial: 0,
  });
  const learner = learned(ermQLearning(mdpEnv(mdp, new Random(1)), { beta: 0.1 }), 300_000);
  expect(Math.abs(learner.metrics().estimate - solveErm(mdp, { beta: 0.1 }).return)).toBeLessThan(
    100,
  );
});

test("it needs no more of an environment than reset and step", () => {
  const { observationSpace, actionSpace, random, reset, step } = cliff.env(new Random(1));
  const bare = { observationSpace, actionSpace, random, reset, step };
  expect(learned(ermQLearning(bare, { beta: 1 }), 1e6).metrics().estimate).toBeCloseTo(1.8925, 1);
  expect(() => ermQLearning(bare, { beta: 1, sampling: "sweeps" })).toThrow(/state can be set/);
});

test("play that never ends, and a foreign checkpoint, are refused", () => {
  expect(() => ermQLearning(riverSwim.env(new Random(1)), { beta: 1 })).toThrow(/had not ended/);
  const [small, large] = [gamblersRuin, cliff].map((domain) =>
    ermQLearning(domain.env(new Random(1)), { beta: 1 }),
  );
  expect(() => small.state.set(large.state.get())).toThrow(/another learner or problem/);
});
