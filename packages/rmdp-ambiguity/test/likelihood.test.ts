import { Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import {
  closedBall,
  lowestMean,
  meanLowerBound,
  openBall,
} from "../src/learn/guarantee/likelihood.js";
import { epochOf, hoeffdingRadius } from "../src/learn/sets/radii.js";

const divergence = (weights, p) =>
  weights.reduce((total, w, i) => total + (w > 0 ? w * Math.log(w / p[i]) : 0), 0);

test("the lowest mean in a ball is attained in it, and no point of a fine grid is lower", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 60; trial++) {
    const weights = Float64Array.from([...random.dirichlet([1, 1]), 0]);
    if (trial % 2 === 0) weights.set(random.dirichlet([0.3, 0.3, 0.3]));
    const scale = 10 ** random.uniform(-6, 9);
    const outcomes = weights.map(() => scale * random.normal());
    const ball = { weights, radius: 10 ** random.uniform(-3, 1) };
    const worst = new Float64Array(3);
    const lowest = lowestMean(ball, outcomes, worst);
    const meanOf = (p) => p[0] * outcomes[0] + p[1] * outcomes[1] + p[2] * outcomes[2];
    expect(meanOf(worst) / scale).toBeCloseTo(lowest / scale, 6);
    expect(divergence(weights, worst)).toBeLessThan(ball.radius * (1 + 1e-5));
    let least = Infinity;
    for (let i = 0; i <= 150; i++)
      for (let j = 0; i + j <= 150; j++) {
        const p = [i / 150, j / 150, 1 - (i + j) / 150];
        if (divergence(weights, p) <= ball.radius) least = Math.min(least, meanOf(p));
      }
    expect(lowest).toBeLessThanOrEqual(least + 1e-12 * scale);
  }
});

test("an outcome never seen keeps the probability that the data cannot rule out", () => {
  const ball = { weights: Float64Array.of(1, 0), radius: 0.03 };
  expect(lowestMean(ball, Float64Array.of(10, 0))).toBeCloseTo(10 * Math.exp(-0.03), 9);
});

/** The share of streams in which a bound at 70% is ever above the mean, for a user who looks after every draw. */
function everFalse(truth, worth, boundOf) {
  const mean = truth.reduce((total, p, i) => total + p * worth[i], 0);
  let failures = 0;
  for (let seed = 0; seed < 200; seed++) {
    const [random, counts] = [new Random(seed), truth.map(() => 0)];
    let failed = false;
    for (let n = 1; n <= 300 && !failed; n++) {
      counts[random.categorical(truth)]++;
      failed = boundOf(counts, n) > mean;
    }
    failures += Number(failed);
  }
  return failures / 200;
}

test.each([
  [
    [0.5, 0.5],
    [1, 0],
  ],
  [
    [0.98, 0.02],
    [1, 0],
  ],
  [
    [0.3, 0.3, 0.3, 0.1],
    [1, 0.9, 0.8, 0],
  ],
])("each bound holds at all counts at once, for the truth %j", (truth, worth) => {
  const bounds = {
    closed: (counts) => lowestMean(closedBall(counts, 0.3), Float64Array.from(worth)),
    open: (counts) => lowestMean(openBall([...counts, 0], 0.3), Float64Array.from([...worth, 0])),
    mean: (counts) => meanLowerBound(worth, counts, 0, 0.3),
    hoeffding: (counts, n) =>
      counts.reduce((total, count, i) => total + (count * worth[i]) / n, 0) -
      hoeffdingRadius(truth.length, ...epochOf(n, 0.3)) / 2,
  };
  for (const [name, boundOf] of Object.entries(bounds))
    expect(everFalse(truth, worth, boundOf), name).toBeLessThanOrEqual(0.3);
});

test("whereas a bound for one count fails a user who looks after every draw", () => {
  const fixed = (counts, n) => counts[0] / n - Math.sqrt(Math.log(1 / 0.3) / (2 * n));
  expect(everFalse([0.5, 0.5], [1, 0], fixed)).toBeGreaterThan(0.35);
});
