import { Random, sampleReturns } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { loadEnv } from "../src/index.js";

const make = await loadEnv("liquidation");
const PRICES = Array.from({ length: 501 }, (_, i) => i / 100);

/** By dynamic programming on a grid: for each step, what a unit is worth if it is kept. */
function keepingValues() {
  const expected = (values, mean, deviation) => {
    let [total, mass] = [0, 0];
    for (let z = -5; z <= 5; z += 0.05) {
      const at = Math.min(Math.max(100 * (mean + deviation * z), 0), 499.999);
      const [below, weight] = [Math.floor(at), Math.exp((-z * z) / 2)];
      total += weight * (values[below] + (at - below) * (values[below + 1] - values[below]));
      mass += weight;
    }
    return total / mass;
  };
  const keeping = [PRICES.map(() => 0)];
  const best = () => PRICES.map((price, i) => Math.max(price, keeping[0][i]));
  while (keeping.length < 20) {
    const values = best();
    keeping.unshift(PRICES.map((price) => expected(values, price + 0.05 * (1.5 - price), 0.2)));
  }
  return { keeping, optimum: 100 * expected(best(), 1, 0.05) };
}

function meanReturn(sell) {
  const policy = {
    kind: "stationary",
    randomized: true,
    act: (observation, random) => [sell(observation, random)],
  };
  const returns = sampleReturns(make(new Random(1)), policy, {
    episodes: 20_000,
    random: new Random(2),
  });
  return returns.reduce((a, b) => a + b) / returns.length;
}

test("the optimum is 137.48, and the simulator pays it to the optimal rule", () => {
  const { keeping, optimum } = keepingValues();
  expect(optimum).toBeCloseTo(137.48, 1);
  const earned = meanReturn(([step, , price]) =>
    price >= keeping[step][Math.round(100 * price)] ? 1 : -1,
  );
  expect(Math.abs(earned - optimum)).toBeLessThan(1.2);
});

test("selling at the last step earns 131.95, and the paper's logging rule about 98.9", () => {
  expect(Math.abs(meanReturn(([step]) => (step === 19 ? 1 : -1)) - 131.95)).toBeLessThan(1.2);
  expect(
    Math.abs(meanReturn((_, random) => (random.uniform() < 0.8 ? -1 : random.uniform())) - 98.9),
  ).toBeLessThan(1);
});
