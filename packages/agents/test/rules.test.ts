import { Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { RunningMoments } from "../src/experience/moments.js";
import { ReplayBuffer } from "../src/experience/replay.js";
import { reweight } from "../src/mpo/reweight.js";
import { generalizedAdvantages } from "../src/ppo/advantages.js";
import { clippedObjectives } from "../src/ppo/loss.js";
import { nn } from "./tasks.js";

const range = (length) => Array.from({ length }, (_, i) => i);
const total = (values) => values.reduce((a, b) => a + b, 0);

test("advantages are discounted sums of errors that stop at an episode's end", () => {
  const random = new Random(1);
  const [steps, envs, discount, lambda] = [12, 3, 0.9, 0.7];
  const [rewards, values, nextValues] = range(3).map(() =>
    range(steps * envs).map(() => random.normal()),
  );
  const endings = rewards.map(() => ["terminated", "truncated"][random.integer(7)]);
  const continues = endings.map((ending) => Number(ending !== "terminated"));
  const starts = rewards.map((_, i) => Number(endings[i - envs] !== undefined));
  const expected = rewards.map((_, first) => {
    let sum = 0;
    for (let i = first, weight = 1; i < rewards.length; i += envs, weight *= discount * lambda) {
      sum +=
        weight *
        (rewards[i] + (endings[i] === "terminated" ? 0 : discount * nextValues[i]) - values[i]);
      if (endings[i]) break;
    }
    return expect.closeTo(sum, 5);
  });
  expect(new Set(endings).size).toBe(3);
  expect([
    ...generalizedAdvantages(
      { rewards, values, nextValues, continues, starts },
      envs,
      discount,
      lambda,
    ),
  ]).toEqual(expected);
});

test("the surrogate stops rewarding a ratio that has moved far enough, and never stops punishing one", () => {
  const ratios = nn.tensor([1.5, 0.5, 1.5, 0.5, 1]);
  const gradient = nn.grad(
    () => clippedObjectives(ratios, nn.tensor([5, 5, -5, -5, 5]), 0.2).mean(),
    ratios,
  );
  expect([...gradient.toArray()].map((slope) => slope + 0)).toEqual([0, 1, -1, 0, 1]);
});

test.each([
  [1, 0.1],
  [1e-3, 0.1],
  [1e3, 0.001],
  [1, 1.5],
])("MPO's weights at scale %d minimise the dual for ε = %d", (scale, limit) => {
  const random = new Random(1);
  const [samples, batch] = [10, 20];
  const scores = range(batch).map((state) =>
    range(samples).map(() => Math.fround(scale * (state + random.normal() * (1 + (state % 3))))),
  );
  const shifted = scores.map((row) => row.map((score) => score - Math.max(...row)));
  const dual = (eta) =>
    eta * limit +
    (eta *
      total(shifted.map((row) => Math.log(total(row.map((q) => Math.exp(q / eta))) / samples)))) /
      batch;
  const best = range(4000)
    .map((i) => scale * 10 ** (i / 1000 - 2))
    .reduce((a, b) => (dual(b) < dual(a) ? b : a));
  const expected = shifted.flatMap((row) =>
    row.map((q) =>
      expect.closeTo(Math.exp(q / best) / total(row.map((other) => Math.exp(other / best))), 1.7),
    ),
  );
  const weights = reweight(nn.tensor(scores).transpose(), limit);
  expect([...weights.transpose().toArray()]).toEqual(expected);
  expect(
    weights.mul(weights.mul(samples).maximum(1e-30).log()).sum(0).mean().item() / limit,
  ).toBeCloseTo(1, 1.5);
});

test("MPO's weights are uniform for equal scores, and greedy where the limit allows it", () => {
  expect([...reweight(nn.zeros([4, 1]), 0.1).toArray()]).toEqual([0.25, 0.25, 0.25, 0.25]);
  expect([...reweight(nn.tensor([[0], [1], [1], [1]]), 1).toArray()]).toEqual(
    [0, 1, 1, 1].map((share) => expect.closeTo(share / 3, 6)),
  );
});

test("running moments equal those of all the rows", () => {
  const random = new Random(1);
  const rows = range(5000).map(() => [random.normal(1, 2), random.uniform()]);
  const moments = new RunningMoments(2);
  moments.add(rows[0]);
  moments.add(rows.slice(1).flat());
  for (const i of [0, 1]) {
    const mean = total(rows.map((row) => row[i])) / rows.length;
    expect(moments.mean[i]).toBeCloseTo(mean, 6);
    expect(moments.std[i]).toBeCloseTo(
      Math.sqrt(total(rows.map((row) => (row[i] - mean) ** 2)) / rows.length),
      6,
    );
  }
});

test("a replay buffer keeps its latest rows whole, as it grows and wraps", () => {
  const buffer = new ReplayBuffer(3000);
  for (let i = 0; i < 4000; i++) buffer.add({ index: i, pair: [i, -i], absent: undefined });
  const { index, pair, ...others } = buffer.sample(nn, 50_000, new Random(1));
  expect([others, index.min().item(), index.max().item()]).toEqual([{}, 1000, 3999]);
  expect(
    pair
      .sub(index.unsqueeze(1).mul(nn.tensor([1, -1])))
      .abs()
      .max()
      .item(),
  ).toBe(0);
  expect(() => buffer.add({ index: 0, pair: [1] })).toThrow(/"pair" is missing, or differs/);
});
