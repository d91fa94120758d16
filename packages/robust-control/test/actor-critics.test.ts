import { discrete, Random } from "@ballast-rl/core-mdp";
import { cvar, erm, expectation } from "@ballast-rl/risk-measures";
import { expect, test } from "vitest";
import { rasrAc, rcAc, robustNac, solveAcrossModels } from "../src/index.js";
import { criticAt, DIAL, modelOf, nn, ROLLOUT, taskOf, trained } from "./tasks.js";

const LINEAR = {
  ...ROLLOUT,
  hidden: [],
  learningRate: 0.1,
  decaySteps: 4000,
  discount: 0.5,
  normalizeObservations: false,
  normalizeRewards: false,
};
const random = new Random(2);

/** One state that pays and costs 2. The simulator stays there, and the other model ends. */
const fates = () =>
  [false, true].map((terminated, i) =>
    taskOf(new Random(i), DIAL, [0], () => ({
      observation: [0],
      reward: 2,
      cost: 2,
      terminated,
      truncated: true,
    })),
  );
const FATES = [1, 0].map((stays) =>
  modelOf([
    ["s", "a", "s", stays, 2],
    ["s", "a", "end", 1 - stays, 2],
  ]),
);

test.each([erm(2), expectation(), cvar(0)])("RASR-AC's critic learns the nested $name", (risk) => {
  const [env, other] = fates();
  const learner = trained(rasrAc(nn, env, { ...LINEAR, models: [other], risk, random }), 4500);
  expect(criticAt(learner, [0])).toBeCloseTo(
    solveAcrossModels(FATES, { discount: 0.5, risk }).values[0],
    1,
  );
});

test("RC-AC has one worst model for the reward, and another for the cost", () => {
  const [env, other] = fates();
  const learner = trained(rcAc(nn, env, { ...LINEAR, models: [other], budget: 100, random }), 4500);
  expect(criticAt(learner, [0])).toBeCloseTo(2, 1);
  expect(learner.metrics()).toMatchObject({ worstCost: expect.closeTo(4, 1), multiplier: 0 });
});

test("RC-AC spends its budget and no more, at the price that the linear program gives", () => {
  const env = taskOf(new Random(1), discrete(2), [0], (_, action) => ({
    observation: [0],
    reward: action / 2,
    cost: action,
    terminated: true,
  }));
  const options = {
    ...LINEAR,
    rolloutSteps: 128,
    batchSize: 128,
    decaySteps: 0,
    learningRate: 0.02,
    multiplierStep: 0.1,
    damping: 1,
  };
  const learner = trained(rcAc(nn, env, { ...options, models: [], budget: 0.3, random }), 15_000);
  const later = Array.from({ length: 40 }, () => trained(learner, learner.steps + 128).metrics());
  const mean = (name) => later.reduce((sum, line) => sum + line[name], 0) / later.length;
  expect(Math.abs(mean("worstCost") - 0.3)).toBeLessThan(0.05);
  expect(Math.abs(mean("multiplier") - 0.5)).toBeLessThan(0.1);
});

test("Robust NAC's linear critic reaches its closed form", () => {
  const cycle = taskOf(new Random(1), DIAL, [1], ([x]) => ({ observation: [1 - x], reward: x }));
  const learner = trained(robustNac(nn, cycle, { ...LINEAR, radius: 0.6, random }), 4500);
  // The weight is 2/3, so each value is below the nominal by γ R · 2/3 / (1 − γ).
  expect(criticAt(learner, [1])).toBeCloseTo(4 / 3 - 0.4, 1);
  expect(criticAt(learner, [0])).toBeCloseTo(2 / 3 - 0.4, 1);
});
