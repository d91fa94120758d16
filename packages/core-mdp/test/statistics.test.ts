import { expect, test } from "vitest";
import { Random } from "../src/index.js";
import {
  interquartileMean,
  performanceProfile,
  probabilityOfImprovement,
  quantile,
  stratifiedBootstrap,
} from "../src/statistics/index.js";

const mean = (numbers) => numbers.reduce((a, b) => a + b) / numbers.length;

test("the interquartile mean drops whole scores, and no outlier moves it", () => {
  expect(interquartileMean([100, 1, 4, 2])).toBe(3);
  expect(interquartileMean([-Infinity, 1, 2, 3, 4, 5, 1e9])).toBe(3);
  expect(interquartileMean([1, 2, 6])).toBe(3);
  expect(() => interquartileMean([1, Number.NaN])).toThrow(/not a number/);
  expect(() => interquartileMean([])).toThrow(/at least one/);
});

test("quantiles interpolate", () => {
  expect([0, 0.25, 1].map((share) => quantile([4, 0, 2], share))).toEqual([0, 1, 4]);
  expect(quantile([-Infinity, 0], 0.5)).toBe(-Infinity);
});

test("the probability of improvement counts every pair of runs, and a tie as half", () => {
  const random = new Random(4);
  const runs = () => Array.from({ length: 1 + random.integer(9) }, () => random.integer(4));
  for (let trial = 0; trial < 50; trial++) {
    const [x, y] = [0, 1].map(() => Array.from({ length: 3 }, runs));
    const pairs = x.map((own, task) =>
      own.flatMap((a) => y[task].map((b) => (1 + Math.sign(a - b)) / 2)),
    );
    expect(probabilityOfImprovement(x, y)).toBeCloseTo(mean(pairs.map(mean)), 12);
  }
  expect(probabilityOfImprovement([[-Infinity]], [[-Infinity]])).toBe(0.5);
  expect(() => probabilityOfImprovement([[1]], [[1], [2]])).toThrow(/same tasks/);
  expect(() => probabilityOfImprovement([[1]], [[Number.NaN]])).toThrow(/not a number/);
});

test("a profile counts runs strictly above a threshold, and weighs tasks alike", () => {
  expect(performanceProfile([[0, 1, 1, 2], [2]], [-1, 0, 1, 2])).toEqual([1, 0.875, 0.625, 0]);
  expect(() => performanceProfile([], [0])).toThrow(/at least one task/);
  expect(() => performanceProfile([[1]], [Number.NaN])).toThrow(/threshold/);
});

test("an interval covers the truth about as often as it says", () => {
  const random = new Random(1);
  const covered = Array.from({ length: 300 }, () => {
    const strata = [-1, 1].map((centre) => Array.from({ length: 20 }, () => random.normal(centre)));
    const statistic = (tasks) => interquartileMean(tasks.flat());
    const [low, high] = stratifiedBootstrap(strata, statistic, { random, resamples: 200 }).interval;
    return Number(low <= 0 && high >= 0);
  });
  expect(mean(covered)).toBeGreaterThan(0.89);
  expect(mean(covered)).toBeLessThan(0.99);
});

test("differences between strata add no width", () => {
  const found = stratifiedBootstrap(
    [
      [0, 0, 0],
      [6, 6, 6],
    ],
    (tasks) => mean(tasks.flat()),
    { random: new Random(1) },
  );
  expect(found).toEqual({ value: 3, interval: [3, 3] });
});

test.each([0.2, 1, 30])("Gammas of shape %d have its mean and variance", (shape) => {
  const random = new Random(2);
  const draws = Array.from({ length: 100_000 }, () => random.gamma(shape, 2));
  expect(mean(draws) / (2 * shape)).toBeCloseTo(1, 1);
  expect(mean(draws.map((x) => (x - 2 * shape) ** 2)) / (4 * shape)).toBeCloseTo(1, 1);
});

test("Dirichlets have a Beta's quantile, and survive tiny concentrations", () => {
  const random = new Random(3);
  const last = Array.from({ length: 100_000 }, () => random.dirichlet([4, 3, 6])[2]);
  expect(quantile(last, 0.1)).toBeCloseTo(0.288172, 2);
  expect(Math.max(...random.dirichlet([1e-9, 1e-9]))).toBe(1);
});
