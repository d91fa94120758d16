import { expect, test } from "vitest";
import {
  box,
  discrete,
  episodeActor,
  mdpEnv,
  mdpFromRows,
  Random,
  sampleSpace,
  solveNominal,
  spaceContains,
  tablePolicy,
} from "../src/index.js";

const draws = (count, draw) => Array.from({ length: count }, draw);
const mean = (items) => items.reduce((a, b) => a + b) / items.length;

test("the generator is xoshiro128**", () => {
  const random = new Random({ key: [0, 0, 0, 0], words: [1, 2, 3, 4] });
  expect(draws(4, () => random.bits())).toEqual([11520, 0, 5927040, 70819200]);
});

test("a stream continues from its saved state", () => {
  const random = new Random(3);
  random.normal();
  const copy = new Random(JSON.parse(JSON.stringify(random.state)));
  expect(draws(5, () => copy.uniform())).toEqual(draws(5, () => random.uniform()));
});

test("split streams depend on the seed and name alone, and are uncorrelated", () => {
  const [fresh, used] = [new Random(1), new Random(1)];
  used.uniform();
  expect(used.split("a").bits()).toBe(fresh.split("a").bits());
  const firsts = draws(20_000, (_, i) => fresh.split(i).uniform() - 0.5);
  expect(Math.abs(mean(firsts))).toBeLessThan(0.01);
  expect(Math.abs(12 * mean(firsts.slice(1).map((x, i) => x * firsts[i])))).toBeLessThan(0.03);
});

test("samplers have the right moments", () => {
  const random = new Random(5);
  expect(mean(draws(40_000, () => (random.normal(2, 3) - 2) ** 2)) / 9).toBeCloseTo(1, 1);
  expect(mean(draws(40_000, () => random.integer(3)))).toBeCloseTo(1, 1);
  const picks = draws(40_000, () => random.categorical([0, 1, 0, 3, 0]));
  expect(new Set(picks)).toEqual(new Set([1, 3]));
  expect(mean(picks)).toBeCloseTo(2.5, 1);
});

test("spaces contain their samples, and nothing outside", () => {
  const random = new Random(0);
  const spaces = [discrete(3), box([-1, -Infinity, 2, -Infinity], [1, Infinity, Infinity, -2])];
  for (const space of spaces)
    expect(draws(200, () => spaceContains(space, sampleSpace(space, random)))).not.toContain(false);
  expect([
    spaceContains(spaces[0], 3),
    spaceContains(spaces[0], 0.5),
    spaceContains(spaces[1], [0, 0, 0, -3]),
  ]).not.toContain(true);
  expect(() => box([1], [0])).toThrow("Dimension 0");
});

const game = mdpFromRows(
  [
    { state: "in", action: "quit", nextState: "out", probability: 1, reward: 10 },
    { state: "in", action: "stay", nextState: "in", probability: 2 / 3, reward: 4 },
    { state: "in", action: "stay", nextState: "out", probability: 1 / 3, reward: 4 },
  ],
  { initial: "in" },
);

test.each([
  [{ discount: 1 }, 12],
  [{ horizon: 2 }, 4 + 20 / 3],
])("simulating the policy for %j earns its value", (options, value) => {
  const solution = solveNominal(game, options);
  const random = new Random(2);
  const env = mdpEnv(game, random.split("env"));
  const returns = draws(20_000, () => {
    const act = episodeActor(tablePolicy(game, solution.policy), random);
    let total = 0;
    for (
      let step = { observation: env.reset(), terminated: false };
      !step.terminated;
      total += step.reward
    )
      step = env.step(act(step.observation));
    return total;
  });
  expect(solution.return).toBeCloseTo(value, 6);
  expect(Math.abs(mean(returns) - value)).toBeLessThan(0.25);
});

test("physical and random state are restored apart", () => {
  const env = mdpEnv(game, new Random(4));
  expect(() => env.step(0)).toThrow("reset()");
  env.reset();
  const [physical, random] = [env.state.get(), env.random.state];
  const retry = () => {
    env.state.set(physical);
    return env.step(1).observation;
  };
  const first = draws(20, retry);
  expect(new Set(first).size).toBe(2);
  env.random.state = random;
  expect(draws(20, retry)).toEqual(first);
});
