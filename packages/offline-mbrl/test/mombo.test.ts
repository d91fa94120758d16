import { Random } from "@ballast-rl/core-mdp";
import { mlp } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { paperTarget, releasedTarget } from "../src/mombo/mombo.js";
import { propagated, rectified } from "../src/mombo/moments.js";
import { listOf, near, nn } from "./tasks.js";

const random = new Random(1);
const moments = (mean, variance) => ({ mean: nn.tensor(mean), variance: nn.tensor(variance) });
const network = (hidden, inputs = 3) => mlp(nn, { inputs, hidden, outputs: 1, members: 2, random });

test("a rectified Gaussian's moments, also where the formula would cancel or divide by 0", () => {
  const { mean, variance } = rectified(
    moments([0, 1, -1, 100, -100, 2, 0], [1, 4, 1, 1e-4, 1e-4, 0, 0]),
  );
  expect(listOf(mean)).toEqual(near([0.398942, 1.395593, 0.083315, 100, 0, 2, 0]));
  expect(listOf(variance)).toEqual(near([0.340845, 2.213763, 0.068398, 1e-4, 0, 0, 0]));
  expect(variance.toArray()[3] / 1e-4).toBeCloseTo(1, 4);
});

test("rectifying raises the mean, lowers the variance, and has Lemma 1's slopes", () => {
  const [mean, variance] = [nn.normal([500], random).mul(3), nn.normal([500], random).exp()];
  const after = rectified({ mean, variance });
  expect(after.mean.sub(mean.relu()).min().item()).toBeGreaterThan(-1e-5);
  expect([
    after.variance.min().item() >= 0,
    after.variance.sub(variance).max().item() <= 0,
  ]).toEqual([true, true]);
  const slopes = nn.grad(() => rectified({ mean, variance }).mean.sum(), [mean, variance]);
  const z = mean.div(variance.sqrt());
  expect(listOf(slopes[0])).toEqual(near(listOf(z.normalCdf())));
  expect(listOf(slopes[1])).toEqual(near(listOf(z.normalPdf().div(variance.sqrt().mul(2)))));
});

test("certain inputs give the ordinary forward pass, and its gradient", () => {
  const [ensemble, x] = [network([8, 8]), nn.normal([4, 3], random)];
  const through = () => propagated(ensemble, { mean: x, variance: nn.zeros([4, 3]) }).mean;
  expect(listOf(through())).toEqual(near(listOf(ensemble.forward(x))));
  expect(listOf(nn.grad(() => through().sum(), x))).toEqual(
    near(listOf(nn.grad(() => ensemble.forward(x).sum(), x))),
  );
});

test("sampling agrees on the mean with one hidden layer, and on the variance with one unit", () => {
  const inputs = moments([[0.5, -1, 0]], [[1, 4, 0.25]]);
  const draws = nn.normal([100_000, 3], random).mul(inputs.variance.sqrt()).add(inputs.mean);
  const [wide, narrow] = [network([8]), network([1])];
  expect(listOf(propagated(wide, inputs).mean)).toEqual(
    near(listOf(wide.forward(draws).mean(1)), 2),
  );
  expect(listOf(propagated(narrow, inputs).variance)).toEqual(
    near(listOf(narrow.forward(draws).variance(1)), 2),
  );
});

test("Equation 1 on |x|, whose variance it overstates by ignoring correlations", () => {
  const absolute = network([2], 1);
  const weights = {
    "0.weight": [1, -1, 1, -1],
    "0.bias": [0, 0, 0, 0],
    "1.weight": [1, 1, 1, 1],
    "1.bias": [0, 0],
  };
  for (const [name, values] of Object.entries(weights)) absolute.parameters[name].assign(values);
  const value = propagated(absolute, moments([[0]], [[1]]));
  expect([value.mean.mean().item(), value.variance.mean().item()]).toEqual(
    near([0.797885, 0.68169]),
  );
  expect(paperTarget(moments(1, 0), value, nn.tensor(0.99), 2).mean().item()).toBeCloseTo(
    0.155128,
    4,
  );
  expect(paperTarget(moments(1, 0.25), value, nn.tensor(0), 2).mean().item()).toBe(0);
});

test("the released target penalises disagreement alone", () => {
  const targets = nn.tensor([10, 11, 12, 13, 14].map((target) => [target, 5]));
  expect(listOf(releasedTarget(targets, 3))).toEqual(near([7.256584, 5]));
});
