import { Random } from "@ballast-rl/core-mdp";
import { interquartileMean, quantile } from "@ballast-rl/core-mdp/statistics";
import { expect, test } from "vitest";
import { coverageOf, KINDS, SHAPES } from "../src/experiments/shared/coverage.js";

/** Of the normal interval that knows the truth's variance, with one run. No 95% interval can be much narrower. */
const IDEAL_WIDTH = {
  Mean: 3.92,
  "Interquartile mean": 4.29,
  "The same over three tasks": 2.48,
  Difference: 6.06,
  "Paired difference": 3.4,
  Ratio: 1.93,
  "Lead over the best of four": 6.06,
  "Probability of improvement": 1.6,
  "The same over a steady rival": 1.57,
  "Win rate": 1.96,
  "A point of a profile": 0.91,
};
/** These cover the least, so it takes more trials to tell them from 93%. */
const CLOSE = ["Mean", "The same over a steady rival"];

test.each(Object.keys(KINDS))(
  "%s covers 93 in 100 Gaussian truths, and is not idly wide",
  (name) => {
    for (const [size, slack] of [
      [5, 3],
      [10, 1.8],
      [30, 1.45],
    ]) {
      const trials = CLOSE.includes(name) ? 1500 : 200;
      const found = coverageOf(KINDS[name], SHAPES.Gaussian, { size, trials }, new Random(size));
      expect(found.covered, `${size} runs`).toBeGreaterThanOrEqual(0.93);
      expect(found.width, `${size} runs`).toBeLessThan(
        (slack * IDEAL_WIDTH[name]) / Math.sqrt(size),
      );
    }
  },
);

test.each(Object.entries(SHAPES))(
  "the truths of the %s scores are those of many draws",
  (_, shape) => {
    const random = new Random(1);
    const draws = Array.from({ length: 50_000 }, () => shape.draw(random));
    const found = {
      mean: draws.reduce((a, b) => a + b) / draws.length,
      interquartileMean: interquartileMean(draws),
      median: quantile(draws, 0.5),
      upperQuintile: quantile(draws, 0.8),
    };
    for (const [name, value] of Object.entries(found))
      expect(Math.abs(value - shape[name]), name).toBeLessThan(0.03);
  },
);
