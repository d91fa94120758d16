import {
  evaluateNominal,
  idLookup,
  learnedTable,
  mdpFromRows,
  Random,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { endlessLake, frozenLake, garnet, onlineRiverSwim } from "@ballast-rl/core-mdp/domains";
import { expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { aqBrmdp, continuingPsrl } from "../src/aq-brmdp/index.js";
import { RowPosterior } from "../src/aq-brmdp/posterior.js";
import { adaptiveLevels, drawsFor } from "../src/aq-brmdp/schedule.js";
import { structureOf } from "../src/aq-brmdp/structure.js";
import { sampledQuantiles } from "../src/quantile/sampled.js";
import { solveQuantiles } from "../src/quantile/solve.js";

const river = onlineRiverSwim.model();
const ALL = { support: "all", unlisted: "pair" };
const QUICK = { drawScale: 10, robustRegret: false };
const row = (state, action, nextState, probability, reward) => ({
  state,
  action,
  nextState,
  probability,
  reward,
});
const mean = (numbers) => numbers.reduce((a, b) => a + b) / numbers.length;

test("the budget of draws and the schedule of levels", () => {
  const budgets = [drawsFor(0.1, 50), drawsFor(0.5, 150), drawsFor(0.2, 250), drawsFor(0.99, 250)];
  expect([...budgets, drawsFor(1, 1)]).toEqual([147, 236, 511, 2048, 2048]);
  expect([...adaptiveLevels(Float64Array.of(0, 10, 30, 39), 100, 1, 0.2)]).toEqual(
    [0.973508, 0.735084, 0.205252, 0.2].map((level) => expect.closeTo(level, 6)),
  );
});

test.each([
  [onlineRiverSwim, {}, 0.782687],
  [onlineRiverSwim, { states: 10 }, 0.232265],
  [endlessLake, {}, 0.114586],
  [endlessLake, { shortcut: 0.7 }, 0.119387],
  [endlessLake, { shortcut: 0.9 }, 0.111956],
])("the optimum of the paper's domain %#", (domain, parameters, optimum) => {
  const options = { discount: domain.discount, tolerance: 1e-9 };
  expect(solveNominal(domain.model(parameters), options).return).toBeCloseTo(optimum, 6);
});

/** One pair with three ends, of which the last pays 1. */
const threeWays = mdpFromRows(
  [1, 2, 3].map((end) => row(0, "go", end, 1 / 3, Number(end === 3))),
  { initial: 0 },
);

test.each([
  [1, [3, 2, 5]],
  [0.5, [3.5, 2.5, 5.5]],
])("with two distinct outcomes the backup is a Beta quantile (prior %d)", (prior, counts) => {
  const posterior = new RowPosterior(threeWays, prior);
  posterior.counts.set(counts);
  const draws = posterior.draw(() => 40_000, new Random(1));
  const quantileAt = (level) =>
    solveQuantiles(
      threeWays,
      sampledQuantiles(threeWays, 0.5, draws, () => level),
      { discount: 0.5 },
    ).return;
  expect([0.1, 0.5, 0.9].map(quantileAt)).toEqual(
    [0.288172, 0.459507, 0.637724].map((quantile) => expect.closeTo(quantile, 2)),
  );
});

test("the reported posterior quantile is that of the Beta", () => {
  // Before any step the chance of the reward is Beta(1, 2), whose 0.1-quantile is 1 − √0.9.
  const quantiles = Array.from({ length: 20 }, (_, seed) => {
    const learner = continuingPsrl(threeWays, { random: new Random(seed), support: "listed" });
    return learner.metrics().posteriorQuantile;
  });
  expect(Math.abs(mean(quantiles) - (1 - Math.sqrt(0.9)))).toBeLessThan(0.01);
});

test("on fixed draws the backup is monotone in values and level, and a contraction", () => {
  const random = new Random(2);
  const structure = structureOf(river, ALL);
  const draws = new RowPosterior(structure, 1).draw(() => 30, random);
  const backUp = (values, level, pair) =>
    sampledQuantiles(structure, 0.9, draws, () => level).actionValue(pair >> 1, pair, values) +
    0.9 * values[pair >> 1];
  for (let trial = 0; trial < 120; trial++) {
    const low = Float64Array.from(river.stateIds, () => random.normal());
    const high = low.map((value) => value + random.uniform());
    const [level, pair] = [random.uniform(0.05, 0.8), trial % 12];
    const rise = backUp(high, level, pair) - backUp(low, level, pair);
    expect(rise).toBeGreaterThan(0);
    expect(rise).toBeLessThan(0.9 * Math.max(...high.map((value, s) => value - low[s])));
    expect(backUp(low, level + 0.1, pair)).toBeGreaterThan(backUp(low, level, pair));
  }
});

/** A posterior on two kernels: pairs with two successors take the first with probability `good`. */
function solveTwoKernels(mdp, good, level) {
  const weights = Float64Array.of(good, 1 - good);
  const draws = Array.from({ length: mdp.pairCount }, (_, pair) => {
    const next = [...mdp.successor.subarray(mdp.rowStart[pair], mdp.rowStart[pair + 1])];
    const lucky = next.map((state) =>
      Number(next.length === 1 || /good/.test(mdp.stateIds[state])),
    );
    const unlucky = next.length === 1 ? lucky : lucky.map((chance) => 1 - chance);
    return { count: 2, weights, rows: Float64Array.from([...lucky, ...unlucky]) };
  });
  const quantiles = sampledQuantiles(mdp, 0.9, draws, () => level);
  return solveQuantiles(mdp, quantiles, { discount: 0.9 });
}

test("example 1: the mean model gambles, and a low quantile does not", () => {
  const mdp = mdpFromRows(
    [
      row("start", "safe", "start", 1, 0.3),
      row("start", "risky", "good", 0.8, 0),
      row("start", "risky", "bad", 0.2, 0),
      row("good", "safe", "good", 1, 1),
      row("bad", "safe", "bad", 1, -1),
    ],
    { initial: "start" },
  );
  expect(solveNominal(mdp, { discount: 0.9 }).return).toBeCloseTo(5.4, 5);
  expect(solveTwoKernels(mdp, 0.8, 0.1).return).toBeCloseTo(3, 5);
});

test("example 2: a low quantile never probes, and loses 3.1 a step", () => {
  const fork = (state, action, kind) => [
    row(state, action, `good ${kind}`, 1, 0),
    row(state, action, `bad ${kind}`, 0, 0),
  ];
  const signs = ["good sign", "bad sign"];
  const truth = mdpFromRows(
    [
      ...["start", ...signs].map((state) => row(state, "safe", state, 1, 0.5)),
      ...fork("start", "probe", "sign"),
      ...signs.flatMap((sign) => fork(sign, "commit", "end")),
      row("good end", "safe", "good end", 1, 1),
      row("bad end", "safe", "bad end", 1, 0),
    ],
    { initial: "start" },
  );
  const { policy } = solveTwoKernels(truth, 0.8, 0.2);
  const options = { discount: 0.9 };
  const loss = solveNominal(truth, options).return - evaluateNominal(truth, policy, options).return;
  expect(loss).toBeCloseTo(3.1, 5);
});

test("theorem 1: the quantile's value falls short by γzσ/√N, give or take γσ/√N", () => {
  const [discount, visits, z] = [0.5, 2000, -0.841621];
  // State 0 pays 1 and lasts with chance a half, so v = 4/3 and σ = v/2.
  const mdp = mdpFromRows([row(0, "go", 0, 0.5, 1), row(0, "go", 1, 0.5, 1)], { initial: 0 });
  const random = new Random(3);
  const errors = Array.from({ length: 300 }, () => {
    const posterior = new RowPosterior(mdp, 1);
    for (let i = 0; i < visits; i++) posterior.observe(0, random.integer(2));
    const draws = posterior.draw(() => 400, random);
    const quantiles = sampledQuantiles(mdp, discount, draws, () => 0.2);
    const error = solveQuantiles(mdp, quantiles, { discount }).return - 4 / 3;
    return (Math.sqrt(visits) * (1 - discount / 2) * error) / (discount * (2 / 3));
  });
  const centre = mean(errors);
  expect(Math.abs(centre - z)).toBeLessThan(0.2);
  expect(Math.abs(Math.sqrt(mean(errors.map((e) => (e - centre) ** 2))) - 1)).toBeLessThan(0.15);
});

test("the learner is told the paper's rewards, and none of the probabilities", () => {
  const lake = structureOf(endlessLake.model(), { ...ALL, unlisted: "arrival" });
  const goal = idLookup(lake).state(15);
  expect([...lake.reward]).toEqual(Array.from(lake.successor, (next) => Number(next === goal)));
  expect(new Set(lake.probability)).toEqual(new Set([1 / 16]));
  const { reward } = structureOf(river, ALL);
  expect([...reward.subarray(0, 6)]).toEqual(Array(6).fill(0.005));
  expect([...reward.subarray(6)]).toEqual([...Array(65).fill(0), 1]);
});

test("regret adds the exact loss of each step's policy", () => {
  const learner = aqBrmdp(river, { ...QUICK, random: new Random(1) });
  const optimal = solveNominal(river, { discount: 0.9 }).values;
  let [regret, stays] = [0, optimal.map(() => 0)];
  for (let steps = 1; steps <= 300; steps++) {
    learner.advanceTo(steps);
    const now = learner.occupancy().map((share) => Math.round(share * steps));
    const state = now.findIndex((count, s) => count > stays[s]);
    const own = evaluateNominal(river, learner.played(), { discount: 0.9 }).values;
    [regret, stays] = [regret + optimal[state] - own[state], now];
  }
  expect(regret).toBeGreaterThan(10);
  expect(learner.metrics().regret).toBeCloseTo(regret, 3);
});

test("it plans again with chance 1 − γ, and learns to swim upstream", () => {
  const learner = aqBrmdp(river, { ...QUICK, random: new Random(1) });
  learner.advanceTo(4001);
  const { replans, recentReward } = learner.metrics();
  expect(Math.abs(replans - 401)).toBeLessThan(3 * Math.sqrt(4000 * 0.09));
  expect(recentReward).toBeGreaterThan(0.05);
  expect(learner.occupancy()[5]).toBeGreaterThan(0.2);
  const before = learner.state.get();
  const kept = evaluateNominal(river, learnedTable(river, learner), { discount: 0.9 });
  expect(kept.return).toBeCloseTo(0.782687, 5);
  expect(learner.state.get()).toEqual(before);
});

test("planning at the floor has less robust regret than sampling, and measuring changes nothing", () => {
  const [atFloor, sampling, unmeasured] = [
    aqBrmdp(river, { random: new Random(1), level: 0.2 }),
    continuingPsrl(river, { random: new Random(1) }),
    continuingPsrl(river, { random: new Random(1), robustRegret: false }),
  ].map((learner) => {
    learner.advanceTo(300);
    return learner.metrics();
  });
  expect(atFloor.robustRegret).toBeLessThan(sampling.robustRegret / 3);
  expect({ ...unmeasured, robustRegret: sampling.robustRegret }).toEqual(sampling);
});

test("both resume exactly, with and without episodes", () => {
  expectExactResume((seed) => aqBrmdp(river, { drawScale: 10, random: new Random(seed) }), 200);
  const lake = frozenLake.model();
  expectExactResume((seed) => continuingPsrl(lake, { random: new Random(seed) }), 120);
});

test("bad input is named", () => {
  const random = new Random(1);
  expect(() => aqBrmdp(river, { random, level: 1 })).toThrow("level must be above 0 and below 1");
  expect(() => aqBrmdp(river, { random: 1 })).toThrow("random must be a stream");
  expect(() => aqBrmdp(garnet.model({ states: 400 }), { random })).toThrow("Set support to listed");
});
