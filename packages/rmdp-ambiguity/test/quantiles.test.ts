import { mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { loadHighs } from "../src/highs.js";
import { meanLowerBound } from "../src/learn/guarantee/likelihood.js";
import { smallestBall } from "../src/learn/rsvf/smallest-ball.js";
import {
  credibleRadius,
  hoeffdingRadius,
  monotoneRadius,
  weightedRadius,
} from "../src/learn/sets/radii.js";
import { weightsFor } from "../src/learn/sets/weights.js";
import { DirichletTail } from "../src/quantile/dirichlet.js";
import { sampledQuantiles } from "../src/quantile/sampled.js";

const vector = (numbers) => Float64Array.from(numbers);
function boundOf(concentration, outcomes, level) {
  const tail = new DirichletTail(outcomes.length);
  tail.outcome.set(outcomes);
  return tail.lowerBound(vector(concentration), 0, outcomes.length, level);
}
function drawsOf(concentration, count, random) {
  return {
    count,
    rows: vector(Array.from({ length: count }, () => [...random.dirichlet(concentration)]).flat()),
  };
}
/** P(Beta(a, b) ≤ x) for whole a and b: the chance of a or more successes in a + b − 1 trials. */
function betaBelow(x, a, b) {
  let [logTerm, total] = [(a + b - 1) * Math.log1p(-x), 0];
  for (let k = 1; k < a + b; k++) {
    logTerm += Math.log(((a + b - k) / k) * (x / (1 - x)));
    if (k >= a) total += Math.exp(logTerm);
  }
  return total;
}

describe("the lower bound on a Dirichlet's quantile", () => {
  test("with two outcomes it is never above the Beta's, and uses at least a fifth of its level", () => {
    for (const a of [1, 2, 6, 50, 3000])
      for (const b of [1, 2, 7, 400])
        for (const level of [0.1, 1e-2, 1e-5, 1e-9]) {
          const chance = betaBelow(boundOf([b, a], [0, 1], level), a, b);
          expect(chance).toBeLessThanOrEqual(level);
          expect(chance, `${a}, ${b}, ${level}`).toBeGreaterThan(level / 5);
        }
  });

  test("draws fall below it no more often than its level", () => {
    const random = new Random(1);
    for (let trial = 0; trial < 60; trial++) {
      const length = 2 + random.integer(6);
      const concentration = Array.from({ length }, () => 10 ** random.uniform(-2, 2));
      const outcomes = concentration.map(() => random.normal() * 10 ** random.integer(3));
      const level = [0.02, 0.1, 0.5][trial % 3];
      const lowerBound = boundOf(concentration, outcomes, level);
      const scores = Array.from({ length: 4000 }, () =>
        random.dirichlet(concentration).reduce((sum, p, i) => sum + p * outcomes[i], 0),
      );
      const share = scores.filter((score) => score < lowerBound - 1e-9).length / scores.length;
      expect(share).toBeLessThan(level + 3 * Math.sqrt(level / scores.length));
    }
  });

  test("it shifts and scales with the outcomes, and nears the mean with much data", () => {
    const lowerBound = boundOf([4, 3, 6], [2, 1, 0], 0.1);
    expect(boundOf([4, 3, 6], [1e9 + 14, 1e9 + 7, 1e9], 0.1)).toBeCloseTo(1e9 + 7 * lowerBound, 5);
    expect(boundOf([4e12, 6e12], [1, 0], 1e-6)).toBeCloseTo(0.4 - 4.75 * Math.sqrt(0.24e-13), 7);
    expect(boundOf([1, 5], [3, 3], 0.1)).toBe(3);
  });
});

describe("with the posterior Dir(4, 3, 6)", () => {
  const draws = drawsOf([4, 3, 6], 100_000, new Random(2));
  const mean = vector([4 / 13, 3 / 13, 6 / 13]);
  const quantileOf = (rewards, level, own = draws) => {
    const mdp = mdpFromRows(
      rewards.map((reward, next) => step("s", "a", `t${next}`, 1 / 3, reward)),
    );
    return sampledQuantiles(mdp, 0, [own], () => level).actionValue(0, 0, new Float64Array(4));
  };

  test("sampled quantiles are the paper's", () => {
    expect([0.1, 0.5, 0.9].map((level) => quantileOf([0, 0, 1], level))).toEqual(
      [0.288172, 0.459507, 0.637724].map((exact) => expect.closeTo(exact, 2)),
    );
    expect(quantileOf([2, 1, 0], 0.1)).toBeCloseTo(0.551, 2);
  });

  test("a level picks its draw by rank, or by weight", () => {
    const three = { count: 3, rows: vector([0, 0, 1, 1, 0, 0, 0, 1, 0]) };
    expect([0, 1 / 3, 0.34, 1].map((level) => quantileOf([1, 2, 3], level, three))).toEqual([
      1, 1, 2, 3,
    ]);
    expect(
      [0.1, 0.31].map((level) =>
        quantileOf([1, 2, 3], level, { ...three, weights: vector([0.7, 0, 0.3]) }),
      ),
    ).toEqual([2, 3]);
  });

  test("the credible radius is the paper's", () => {
    expect(credibleRadius(draws, mean, undefined, "l1", 0.1)).toBeCloseTo(0.504, 2);
  });

  test("RSVF's balls are the paper's", async () => {
    const highs = await loadHighs();
    const [last, sloped, others] = [
      [[0, 0, 1], 0.288172],
      [[2, 1, 0], 0.551],
      [[1, 1, 0], 1 - 0.637724],
    ].map(([outcomes, lowerBound]) => ({ outcomes: vector(outcomes), lowerBound }));
    const radii = [[last], [last, sloped], [last, others]].map(
      (planes) => smallestBall(highs, planes, mean).radius,
    );
    expect(radii).toEqual([
      expect.closeTo(0, 6),
      expect.closeTo(0.161, 3),
      expect.closeTo(0.349552, 5),
    ]);
  });
});

test("frequentist radii and weights have their formulas' values", () => {
  expect([hoeffdingRadius(3, 10, 0.1 / 3), monotoneRadius(3, 10, 0.1 / 3)]).toEqual(
    [1.046961, 0.948663].map((exact) => expect.closeTo(exact, 6)),
  );
  const even = new Float64Array(5).fill(1 / Math.sqrt(5));
  expect(
    ["hoeffding", "bernstein", "linf"].map((bound) => weightedRadius(bound, even, 100, 0.05)),
  ).toEqual([0.16841, 0.19087, 0.07279].map((exact) => expect.closeTo(exact, 5)));
  expect([...weightsFor(vector([1, 2, 4]), "l1")]).toEqual(
    [1, 0.2, 2].map((weight) => expect.closeTo(weight / Math.sqrt(5.04), 12)),
  );
  expect([...weightsFor(vector([7, 7]), "linf")]).toEqual(
    [1, 1].map(() => expect.closeTo(Math.SQRT1_2, 12)),
  );
});

test.each([
  ["rare losses", (random) => Number(random.uniform() > 0.03), 0.97],
  ["little noise", (random) => random.uniform(0.49, 0.51), 0.5],
  ["a fair coin", (random) => random.integer(2), 0.5],
])("a lowerBound on a mean reward with %s fails no more often than it may", (_, draw, exact) => {
  const random = new Random(3);
  const floors = Array.from({ length: 1000 }, () => {
    const sample = Array.from({ length: 200 }, () => draw(random));
    return meanLowerBound(sample, Array(200).fill(1), 0, 0.2);
  });
  expect(floors.filter((lowerBound) => lowerBound > exact).length).toBeLessThan(200);
  expect(floors.toSorted()[500]).toBeGreaterThan(exact - 0.12);
});
