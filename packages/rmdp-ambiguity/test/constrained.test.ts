import { learnedTable, mdpFromRows, Random, solveNominal } from "@ballast-rl/core-mdp";
import { smallInventory } from "@ballast-rl/core-mdp/domains";
import { expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { randomRows, randomShape } from "../../../tooling/testing/random-models.js";
import { globalSet } from "../src/arq/index.js";
import { sampleGradient } from "../src/constrained/gradient.js";
import {
  evaluateConstrained,
  rcActorCritic,
  rcPolicyGradient,
  solveCombined,
  solveConstrainedNominal,
  solveSafest,
} from "../src/constrained/index.js";
import { worstKernelAt } from "../src/constrained/nature.js";
import { softmax } from "../src/constrained/softmax.js";
import { evaluateRobust, l1Ball, modelSet, solveRobust } from "../src/index.js";

const LEARNERS = Object.entries({ rcPolicyGradient, rcActorCritic });
const discount = 0.8;
const shop = smallInventory.model({ states: 5 });
const stockOuts = (_state, _action, next) => Number(next === "0");
const SHORT = { costs: stockOuts, discount, horizon: 15 };

/** A bet pays 1 and costs 1 on heads, so one coin cannot be worst for both. */
const bet = [
  { state: "s", action: "bet", nextState: "heads", probability: 0.5, reward: 1 },
  { state: "s", action: "bet", nextState: "tails", probability: 0.5, reward: 0 },
];
const pass = { state: "s", action: "pass", nextState: "tails", probability: 1, reward: 0 };
const coin = {
  costs: (_state, _action, next) => Number(next === "heads"),
  discount,
  ambiguity: l1Ball(0.4),
};

test("one adversary does not certify the constraint", () => {
  const mdp = mdpFromRows(bet, { initial: "s" });
  const { ambiguity, costs } = coin;
  const forReward = solveRobust(mdp, { discount, ambiguity });
  expect(evaluateConstrained(mdp, forReward.policy, { ...coin, budget: 0.5 })).toMatchObject({
    return: expect.closeTo(0.3, 6),
    cost: expect.closeTo(0.7, 6),
    feasible: false,
  });
  const inItsKernel = { costs, discount, budget: 0.5 };
  expect(evaluateConstrained(forReward.worstKernel(), forReward.policy, inItsKernel)).toMatchObject(
    { cost: expect.closeTo(0.3, 6), feasible: true },
  );
  expect(solveCombined(mdp, { ...coin, multiplier: 1 }).return).toBeCloseTo(0, 6);
});

test.each(LEARNERS)("%s bets as often as the worst coin allows", (_, create) => {
  const mdp = mdpFromRows([...bet, pass], { initial: "s" });
  const train = (adversary) => {
    const learner = create(mdp, { ...coin, budget: 0.42, adversary, random: new Random(1) });
    learner.advanceTo(10_000);
    return learner;
  };
  // Betting with chance q costs 0.7q, so the budget allows q = 0.6, which earns 0.18.
  const each = train("each");
  expect(each.score().return).toBeGreaterThan(0.17);
  expect(0.7 * each.choices()[0]).toBeLessThanOrEqual(0.42);
  expect(train("constraint").metrics().multiplier).toBeGreaterThan(0);
  // The reward's adversary shows a cost of 0.3q, so training runs past the budget unawares.
  for (const fooled of ["reward", "combined"].map(train)) {
    expect(fooled.metrics().latestCost).toBeGreaterThan(0.65);
    expect(0.7 * fooled.choices()[0]).toBeLessThanOrEqual(0.42);
  }
});

test("the linear program meets the Lagrangian dual, and knows an impossible budget", async () => {
  const random = new Random(1);
  for (let trial = 0; trial < 5; trial++) {
    const mdp = mdpFromRows(
      randomRows(random, randomShape(random, 6, 3), 3, () => random.normal()),
    );
    const problem = { costs: mdp.reward.map((reward) => reward + random.normal()), discount };
    const least = solveSafest(mdp, problem).cost;
    const most = evaluateConstrained(mdp, solveNominal(mdp, { discount }).policy, problem).cost;
    const budget = (least + most) / 2 + 1e-4;
    const dual = (multiplier) =>
      solveCombined(mdp, { ...problem, multiplier }).return + multiplier * budget;
    let [low, high] = [0, 100];
    while (high - low > 1e-5) {
      const third = (high - low) / 3;
      if (dual(low + third) < dual(high - third)) high -= third;
      else low += third;
    }
    const solution = await solveConstrainedNominal(mdp, { ...problem, budget });
    expect(solution.return).toBeCloseTo(dual(low), 4);
    expect(solution.cost).toBeLessThan(budget + 1e-5);
    expect(await solveConstrainedNominal(mdp, { ...problem, budget: least - 0.01 })).toBe(
      undefined,
    );
  }
});

test.each(LEARNERS)("%s at radius 0 nears the linear program from below", async (_, create) => {
  const problem = { costs: stockOuts, discount, budget: 0.5 };
  const exact = await solveConstrainedNominal(shop, problem);
  expect(exact.cost).toBeCloseTo(0.5, 5);
  const learner = create(shop, { ...SHORT, ...problem, random: new Random(1) });
  learner.advanceTo(400_000);
  const score = evaluateConstrained(shop, learnedTable(shop, learner), problem);
  expect(score.cost).toBeLessThanOrEqual(0.5);
  expect(score.return).toBeLessThan(exact.return + 1e-5);
  expect(score.return).toBeGreaterThan(0.97 * exact.return);
});

test.each(LEARNERS)("%s with a slack budget finds the robust optimum", (_, create) => {
  const ambiguity = l1Ball(0.3);
  const learner = create(shop, { ...SHORT, ambiguity, budget: 6, random: new Random(1) });
  learner.advanceTo(200_000);
  expect(learner.metrics().multiplier).toBe(0);
  const optimum = solveRobust(shop, { discount, ambiguity }).return;
  expect(learner.score().return / optimum).toBeCloseTo(1, 1.7);
});

test("a cost called feasible holds in every model of the set", () => {
  const random = new Random(2);
  const options = { ...SHORT, budget: 1.6, ambiguity: l1Ball(0.3), random };
  const learner = rcActorCritic(shop, options);
  learner.advanceTo(500_000);
  expect(learner.score().feasible).toBe(true);
  const policy = learnedTable(shop, learner);
  const costs = Array.from({ length: 60 }, () => {
    // Mixing in 15% of any distribution moves a row by at most 0.3.
    const probability = shop.probability.map((p) => 0.85 * p);
    for (let pair = 0; pair < shop.pairCount; pair++) {
      const [start, end] = [shop.rowStart[pair], shop.rowStart[pair + 1]];
      const empty = shop.successor.indexOf(shop.stateIds.indexOf("0"), start);
      probability[random.uniform() < 0.8 ? empty : start + random.integer(end - start)] += 0.15;
    }
    return evaluateConstrained({ ...shop, probability }, policy, { costs: stockOuts, discount })
      .cost;
  });
  expect(Math.max(...costs)).toBeLessThanOrEqual(1.6);
  expect(Math.max(...costs)).toBeGreaterThan(1.3);
});

test("when no iterate is feasible it says so, and keeps the least costly", () => {
  const problem = { costs: stockOuts, discount, ambiguity: l1Ball(0.3), budget: 0.1 };
  const learner = rcActorCritic(shop, { ...SHORT, ...problem, random: new Random(1) });
  const costs = Array.from({ length: 150 }, () => {
    learner.advanceTo(learner.steps + 1);
    return learner.metrics().latestCost;
  });
  const safest = solveSafest(shop, problem);
  expect([safest.feasible, learner.score().feasible]).toEqual([false, false]);
  expect(learner.score().cost).toBe(Math.min(...costs));
  expect(learner.score().cost).toBeGreaterThan(safest.cost);
  expect(learner.score().cost).toBeLessThan(costs[0] / 2);
});

test.each([undefined, 0])("gradients match finite differences (critic step %s)", (criticStep) => {
  const random = new Random(3);
  const robust = { discount, ambiguity: l1Ball(0.3), tolerance: 1e-10 };
  const logits = new Float64Array(shop.pairCount).map(() => random.normal(0, 0.5));
  const solve = (at) =>
    evaluateRobust(shop, { kind: "randomized", probabilities: softmax(shop, at) }, robust);
  const { values } = solve(logits);
  const policy = softmax(shop, logits);
  const kernel = worstKernelAt(shop, policy, values, robust);
  const rollouts = { discount, horizon: 25, batchEpisodes: 20_000, criticStep };
  const { gradient } = sampleGradient(kernel, policy, values, rollouts, random);
  const slopes = logits.map((_, pair) => {
    const nudged = (by) => solve(logits.map((logit, k) => logit + (k === pair ? by : 0))).return;
    return (nudged(1e-4) - nudged(-1e-4)) / 2e-4;
  });
  const error = Math.hypot(...slopes.map((slope, pair) => slope - gradient[pair]));
  expect(error).toBeLessThan(0.1 * Math.hypot(...slopes));
});

test.each(LEARNERS)("%s resumes exactly, and only with the same costs", (_, create) => {
  const options = {
    ...SHORT,
    batchEpisodes: 4,
    budget: 1.6,
    ambiguity: l1Ball(0.3, { rect: "s" }),
  };
  const from = (seed, more) => create(shop, { ...options, ...more, random: new Random(seed) });
  expectExactResume(from);
  expect(() => from(1, { costs: () => 1 }).state.set(from(1).state.get())).toThrow("other costs");
});

test("bad input is named", () => {
  const create = (more) => () => rcActorCritic(shop, { ...SHORT, random: new Random(1), ...more });
  expect(create({ costs: [1, 2] })).toThrow(`2 costs for ${shop.transitionCount} transitions`);
  expect(create({ costs: () => Number.NaN })).toThrow(/cost of state .* not NaN/);
  expect(create({ ambiguity: modelSet([shop]) })).toThrow("rewards of its own");
  expect(create({ adversary: "both" })).toThrow("one of each, reward, constraint, combined");
  const idle = mdpFromRows([...bet, { ...pass, state: "tails", reward: 1 }]);
  expect(() => solveSafest(idle, { ...coin, ambiguity: globalSet(0.1) })).toThrow("only loops");
});
