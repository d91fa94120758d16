import {
  evaluateNominal,
  mdpFromArrays,
  mdpFromRows,
  meanModel,
  Random,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { recyclingRobot } from "@ballast-rl/core-mdp/domains";
import { describe, expect, test } from "vitest";
import { largestError } from "../../../tooling/testing/enumeration.js";
import { randomDistribution } from "../../../tooling/testing/random-models.js";
import { step } from "../../../tooling/testing/rows.js";
import { l1Ball, linfBall, solveRobust, wassersteinBall } from "../src/index.js";
import { PLAIN_MERGES } from "../src/transfer/federation.js";
import {
  actionTakeoverSet,
  evaluateTransfer,
  federatedTransfer,
  modelFreeTransfer,
  solveTransfer,
} from "../src/transfer/index.js";
import { multilevelMaximum } from "../src/transfer/multilevel.js";

const [STATES, ACTIONS, discount] = [4, 3, 0.8];
const AGGREGATES = ["avg", "max"];
const everywhere = { support: "all" };
const total = (numbers) => numbers.reduce((a, b) => a + b);
const mean = (numbers) => total(numbers) / numbers.length;
const MERGE = { avg: mean, max: (numbers) => Math.max(...numbers) };
const byPair = (make) =>
  Array.from({ length: STATES }, (_, s) => Array.from({ length: ACTIONS }, (_, a) => make(s, a)));

/** The size of a difference of rows, in each ball's own measure. */
const BALLS = {
  l1: [l1Ball, (gaps) => total(gaps.map(Math.abs))],
  linf: [linfBall, (gaps) => Math.max(...gaps.map(Math.abs))],
  wasserstein: [
    wassersteinBall,
    (gaps) => total(gaps.map((_, i) => Math.abs(total(gaps.slice(0, i + 1))))),
  ],
};

/** A target, and three sources whose balls just hold it. */
function instance(seed, kind = "l1") {
  const random = new Random(seed);
  const [ball, size] = BALLS[kind];
  const rewards = byPair(() => random.uniform(-1, 1));
  const truth = byPair(() => randomDistribution(random, STATES, 0.3));
  const sources = [0.1, 0.3, 0.5].map((most) => {
    const rows = byPair((s, a) => {
      const [other, share] = [randomDistribution(random, STATES, 0.3), random.uniform(0, most)];
      return truth[s][a].map((p, i) => (1 - share) * p + share * other[i]);
    });
    const radii = byPair((s, a) => size(rows[s][a].map((p, i) => p - truth[s][a][i]))).flat();
    return { rows, radii, model: mdpFromArrays({ probabilities: rows, rewards }) };
  });
  return {
    rewards,
    dense: sources,
    target: mdpFromArrays({ probabilities: truth, rewards }),
    mdp: meanModel(sources.map(({ model }) => model)),
    sources: sources.map(({ model, radii }) => ({ model, ambiguity: ball(radii, everywhere) })),
    meanBall: ball(
      sources[0].radii.map((_, pair) => mean(sources.map(({ radii }) => radii[pair]))),
      everywhere,
    ),
  };
}

/** The worst mean over an L1 ball, by its dual: the best level at which to cut the values off. */
function worstMean(p, V, radius) {
  const cutAt = (top) =>
    total(p.map((q, i) => q * Math.min(V[i], top))) - (radius / 2) * (top - Math.min(...V));
  return Math.max(...V.map(cutAt));
}

const backup = ({ rewards }, { rows, radii }, V) =>
  byPair((s, a) => rewards[s][a] + discount * worstMean(rows[s][a], V, radii[s * ACTIONS + a]));
const merged = (tables, aggregate) =>
  byPair((s, a) => MERGE[aggregate](tables.map((Q) => Q[s][a])));

function iterated(problem, aggregate, sweeps, choose = MERGE.max) {
  let V = Array(STATES).fill(0);
  for (let sweep = 0; sweep < sweeps; sweep++)
    V = merged(
      problem.dense.map((source) => backup(problem, source, V)),
      aggregate,
    ).map(choose);
  return V;
}

describe.each(AGGREGATES)("the %s operator", (aggregate) => {
  test("is solved and evaluated within its error bound, even when stopped early", () => {
    const uniform = {
      kind: "randomized",
      probabilities: Array(STATES * ACTIONS).fill(1 / ACTIONS),
    };
    for (let seed = 1; seed <= 8; seed++) {
      const problem = instance(seed);
      for (const more of [{}, { maxSweeps: 2 }, { horizon: 4 }]) {
        const options = { sources: problem.sources, aggregate, discount, ...more };
        const solutions = [
          solveTransfer(problem.mdp, options),
          evaluateTransfer(problem.mdp, uniform, options),
        ];
        for (const [i, { values, errorBound }] of solutions.entries()) {
          const expected = iterated(problem, aggregate, more.horizon ?? 140, [MERGE.max, mean][i]);
          expect(largestError(values, expected)).toBeLessThanOrEqual(errorBound + 1e-12);
          if (!more.maxSweeps) expect(errorBound).toBeLessThanOrEqual(1e-6);
        }
      }
    }
  });

  test("with one source is robust value iteration", () => {
    const { mdp, sources } = instance(1);
    const { values } = solveTransfer(mdp, { sources: [sources[2]], aggregate, discount });
    const robust = solveRobust(sources[2].model, { discount, ambiguity: sources[2].ambiguity });
    expect(largestError(values, robust.values)).toBeLessThan(2e-6);
  });

  test.each([1, 3])(
    "is followed by algorithm 1, merging every %i step(s) and at the end",
    (syncEvery) => {
      const problem = instance(2);
      let tables = problem.dense.map(() => byPair(() => 0));
      for (let t = 1; t <= 8; t++) {
        tables = tables.map((Q, k) => {
          const TQ = backup(problem, problem.dense[k], Q.map(MERGE.max));
          return byPair((s, a) => 0.7 * Q[s][a] + 0.3 * TQ[s][a]);
        });
        if (t % syncEvery === 0 || t === 8) tables.fill(merged(tables, aggregate));
      }
      const options = {
        sources: problem.sources,
        aggregate,
        discount,
        steps: 8,
        stepSize: 0.3,
        syncEvery,
      };
      expect(
        largestError(federatedTransfer(problem.mdp, options).actionValues, tables[0].flat()),
      ).toBeLessThan(1e-12);
    },
  );

  test("is approached by algorithm 1 at the rate 1 − λ(1 − γ)", () => {
    const problem = instance(3);
    const learn = (steps) =>
      federatedTransfer(problem.mdp, { sources: problem.sources, aggregate, discount, steps });
    const limit = learn(1500);
    expect(largestError(limit.values, iterated(problem, aggregate, 140))).toBeLessThan(1e-9);
    const errorAfter = (steps) => largestError(learn(steps).actionValues, limit.actionValues);
    expect(errorAfter(101)).toBeLessThanOrEqual(0.98 ** 100 * errorAfter(1));
  });
});

test.each(Object.keys(BALLS))(
  "in %s balls, mean model ≤ avg ≤ max, and the target pays each bound",
  (kind) => {
    for (let seed = 1; seed <= 20; seed++) {
      const { mdp, sources, target, meanBall } = instance(seed, kind);
      const [avg, max] = AGGREGATES.map((aggregate) =>
        solveTransfer(mdp, { sources, aggregate, discount }),
      );
      const earned = ({ policy }) =>
        evaluateNominal(target, policy, { discount, tolerance: 1e-10 });
      const proximal = solveRobust(mdp, { discount, ambiguity: meanBall });
      for (const [lower, upper] of [
        [proximal, avg],
        [avg, max],
        [avg, earned(avg)],
        [max, earned(max)],
      ])
        expect(Math.max(...lower.values.map((v, s) => v - upper.values[s]))).toBeLessThan(2e-6);
      for (const solution of [avg, max])
        expect(solution.lowerBound).toBeLessThanOrEqual(earned(solution).return + 1e-10);
    }
  },
);

test("without balls, avg is the mean model, and the bound can fail", () => {
  const { mdp, sources, target } = instance(4);
  const bare = { sources: sources.map(({ model }) => ({ model })), discount };
  const avg = solveTransfer(mdp, { ...bare, aggregate: "avg" });
  expect(largestError(avg.values, solveNominal(mdp, { discount }).values)).toBeLessThan(2e-6);
  const max = solveTransfer(mdp, { ...bare, aggregate: "max" });
  expect(max.lowerBound).toBeGreaterThan(solveNominal(target, { discount }).return);
  expect(max.assumption).toContain("only if every source's ball contains the target");
});

test("sources that name their states in different orders give backups of 0.75 and 1", () => {
  const ends = ["low", "middle", "high"].map((end, reward) => step(end, "stay", end, 1, reward));
  const models = [
    [step("s", "go", "middle"), ...ends],
    [...ends.toReversed(), step("s", "go", "high")],
  ].map((rows) => mdpFromRows(rows));
  expect(models[0].stateIds).not.toEqual(models[1].stateIds);
  const sources = models.map((model) => ({ model, ambiguity: l1Ball(1, everywhere) }));
  const backupOf = (aggregate) =>
    solveTransfer(models[0], { sources, aggregate, horizon: 2 }).values[0];
  expect(AGGREGATES.map(backupOf)).toEqual([0.75, 1]);
});

describe("the robot", () => {
  const models = [0.85, 0.9].map((x) => recyclingRobot.model({ stayInFirst: x, stayInSecond: x }));
  const radius = (_, action) => (action === "search" ? 1.6 : 0);

  test.each([
    ["avg", 67.1],
    ["max", 72.8],
  ])("has the action values worked by hand under %s", (aggregate, search) => {
    const sources = models.map((model) => ({ model, ambiguity: l1Ball(radius, everywhere) }));
    const { actionValues } = federatedTransfer(models[0], { sources, aggregate, discount: 0.95 });
    expect(largestError(actionValues, [95.6, 240, search, 240, 0, 0])).toBeLessThan(1e-6);
  });

  test.each(AGGREGATES)("learns to wait from samples under %s, alike for one seed", (aggregate) => {
    const sources = models.map((model) => ({ model, radius }));
    const learn = () =>
      modelFreeTransfer(models[0], { sources, aggregate, discount: 0.95, random: new Random(1) });
    const { policy, actionValues } = learn();
    expect([...policy.actions.slice(0, 2)]).toEqual([1, 1]);
    // 50 + 0.95·(240 − 1.6·120); and in the last state, the clip at 0.
    expect(actionValues[0]).toBeCloseTo(95.6, 4);
    expect(actionValues[4]).toBe(0);
    expect(learn().actionValues).toEqual(actionValues);
  });
});

describe("the maximum of N(0, 1) and N(0.5, 1)", () => {
  function meanOf(makeMerge) {
    const random = new Random(1);
    const merge = makeMerge(random);
    return mean(Array.from({ length: 100_000 }, () => merge((k) => random.normal(k / 2), 2)));
  }

  // Clark's formula gives the mean of the larger of two averages of n draws: n = 1, 2, 64 and ∞.
  test.each([
    ["plain", () => PLAIN_MERGES.max, 0.8491],
    ["capped at level 0", (random) => multilevelMaximum(random, 0.6, 0), 0.6978],
    ["capped at level 5", (random) => multilevelMaximum(random, 0.6, 5), 0.5001],
    ["uncapped", (random) => multilevelMaximum(random, 0.6, Infinity), 0.5],
  ])("has the right mean when %s", (_, makeMerge, expected) => {
    expect(Math.abs(meanOf(makeMerge) - expected)).toBeLessThan(0.015);
  });
});

test("from samples, the multilevel maximum finds the better of two coins, and the plain one overshoots", () => {
  const coin = (p) =>
    mdpFromRows([step("s", "toss", "heads", p, -1), step("s", "toss", "tails", 1 - p, -2)]);
  const sources = [0.3, 0.6].map((p) => ({ model: coin(p), radius: 0 }));
  const learn = (more) =>
    modelFreeTransfer(coin(0.5), {
      sources,
      discount,
      steps: 30_000,
      stepSize: 5e-4,
      random: new Random(1),
      ...more,
    }).values[0];
  const learned = [
    { aggregate: "avg" },
    { aggregate: "max" },
    { aggregate: "max", maximum: "plain" },
  ].map(learn);
  expect(largestError(learned, [-1.55, -1.4, -1.28])).toBeLessThan(0.04);
});

test.each(["l1", "linf"])("the %s penalty covers rewards that depend on the successor", (norm) => {
  const model = mdpFromRows([step("s", "go", "won", 1, 10), step("s", "go", "lost", 0, 2)]);
  const common = { aggregate: "avg", discount: 0 };
  const exact = solveTransfer(model, {
    ...common,
    sources: [{ model, ambiguity: BALLS[norm][0](0.2, everywhere) }],
  });
  const sampled = modelFreeTransfer(model, {
    ...common,
    sources: [{ model, radius: 0.2 }],
    norm,
    random: new Random(1),
  });
  expect(exact.values[0]).toBeLessThan(10);
  expect(sampled.values[0]).toBeCloseTo(exact.values[0], 9);
});

test("a takeover mixes each state's best action with its worst", () => {
  const problem = instance(5);
  const [source] = problem.dense;
  const exact = { ...problem, dense: [{ ...source, radii: source.radii.map(() => 0) }] };
  const expected = iterated(exact, "avg", 140, (Q) => 0.7 * Math.max(...Q) + 0.3 * Math.min(...Q));
  const { values } = solveRobust(source.model, { discount, ambiguity: actionTakeoverSet(0.3) });
  expect(largestError(values, expected)).toBeLessThan(1e-6);
  expect(() => actionTakeoverSet(2)).toThrow("from 0 to 1");
});

describe("bad input", () => {
  const { mdp, sources } = instance(1);
  const [{ model }] = sources;
  const sampled = { sources: [{ model, radius: 0.1 }], random: new Random(1) };
  test.each([
    ["one or more sources", solveTransfer, { sources: [] }],
    [
      "sources.0 must be an object with only model and ambiguity",
      solveTransfer,
      { sources: sampled.sources },
    ],
    [
      "Source 2 has more",
      solveTransfer,
      { sources: [{ model }, { model: recyclingRobot.model() }] },
    ],
    [
      "source 1 share a radius",
      solveTransfer,
      { sources: [{ model, ambiguity: l1Ball(1, { rect: "s" }) }] },
    ],
    ["a discount below 1", solveTransfer, { discount: 1 }],
    ["aggregate must be one of avg, max", solveTransfer, { aggregate: "min" }],
    ["stepSize must be", federatedTransfer, { stepSize: 1.75 }],
    ["radius must be", modelFreeTransfer, { ...sampled, sources: [{ model, radius: -1 }] }],
    [
      "infinitely many samples",
      modelFreeTransfer,
      { ...sampled, maxLevel: Infinity, stopChance: 0.5 },
    ],
  ])("is refused: %s", (message, run, change) => {
    expect(() => run(mdp, { sources, aggregate: "max", discount, ...change })).toThrow(message);
  });
});
