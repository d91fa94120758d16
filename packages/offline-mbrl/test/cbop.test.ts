import { Random } from "@ballast-rl/core-mdp";
import { assignFlat, flatten, mlp } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { alignment } from "../src/baselines/edac/edac.js";
import { expandedReturns } from "../src/cbop/returns.js";
import { adaptiveBound, fixedBound, quantileBound } from "../src/cbop/target.js";
import { listOf, near, nn } from "./tasks.js";

const RETURNS = nn.tensor([9, 9, 11, 11, 10, 14, 12, 16], [2, 2, 2, 1]);
const BOTH = nn.ones([2, 1]);

test("horizons are weighted by their precision", () => {
  const { bound, weights } = adaptiveBound(RETURNS, BOTH, 2);
  expect([bound.item(), ...listOf(weights)]).toEqual(near([8.674258, 5 / 6, 1 / 6]));
  expect(adaptiveBound(RETURNS, BOTH, 0).bound.item()).toBeCloseTo(10.5, 5);
  expect(adaptiveBound(RETURNS.add(100), BOTH, 2).bound.item()).toBeCloseTo(108.674258, 3);
});

test("a horizon at which a particle has died has no weight, however sure it seems", () => {
  const dead = nn.tensor([9, 9, 11, 11, 0, 0, 0, 0], [2, 2, 2, 1]);
  expect(adaptiveBound(dead, nn.tensor([[1], [0]]), 2).bound.item()).toBeCloseTo(10 - 2 * 1, 5);
});

test("the fixed and quantile weightings", () => {
  expect([1, 0].map((decay) => fixedBound(nn, RETURNS, decay, 2).item())).toEqual(
    near([8.671573, 8]),
  );
  expect([0.01, 0.5, 1].map((level) => quantileBound(RETURNS, level).item())).toEqual([9, 11, 16]);
});

test("with a true model and exact critics every horizon gives Q, through a termination", () => {
  // A counter that pays 1 a step, and ends on reaching 0.
  const exact = (left) => left.squeeze(-1).mul(Math.log(0.9)).exp().neg().add(1).div(0.1);
  const agent = {
    actor: { nn, features: (observations) => observations },
    critics: { targetValues: (left) => exact(left).broadcastTo([2, ...left.shape.slice(0, -1)]) },
    policyAt: (left) => ({ sample: () => left }),
  };
  const world = {
    members: 3,
    predict: (left) => left.sub(1).broadcastTo([3, 2, 1]),
    draw: (next) => next,
    outcomeOf: (next) => ({
      nextObservations: next,
      rewards: nn.ones([3, 2]),
      continues: next.squeeze(-1).greater(0),
    }),
  };
  const observations = nn.tensor([[2], [9]]);
  const { returns, usable } = expandedReturns(
    agent,
    world,
    { observations, actions: observations },
    { horizon: 3, discount: 0.9 },
    new Random(1),
  );
  expect(returns.shape).toEqual([4, 2, 3, 2]);
  expect(returns.sub(exact(observations)).abs().max().item()).toBeLessThan(1e-5);
  expect(listOf(usable)).toEqual([1, 1, 1, 1, 0, 1, 0, 1]);
  expect(listOf(adaptiveBound(returns, usable, 3).bound)).toEqual(
    near(listOf(exact(observations)), 1),
  );
});

test("the diversity loss is the sum of cosines, and its gradient is that of finite differences", () => {
  const random = new Random(1);
  const ensemble = mlp(nn, {
    inputs: 3,
    hidden: [5],
    outputs: 1,
    members: 3,
    activation: "tanh",
    random,
  });
  const [features, actions] = [nn.tensor([[0.3]]), nn.tensor([[0.2, -0.4]])];
  const loss = () => alignment(nn, ensemble, 3, features, actions);
  const valuesAt = (x, y) => listOf(ensemble.forward(nn.tensor([[0.3, 0.2 + x, -0.4 + y]])));
  const angles = [0, 1, 2].map((i) =>
    Math.atan2(
      valuesAt(0, 0.01)[i] - valuesAt(0, -0.01)[i],
      valuesAt(0.01, 0)[i] - valuesAt(-0.01, 0)[i],
    ),
  );
  const cosines = angles.flatMap((a, i) => angles.map((b, j) => (i === j ? 0 : Math.cos(a - b))));
  expect(loss().item()).toBeCloseTo(cosines.reduce((a, b) => a + b) / 2, 3);

  const weights = flatten(ensemble.parameters);
  const direction = nn.normal(weights.shape, random);
  const slope = flatten(nn.grad(loss, ensemble.parameters)).mul(direction).sum().item();
  const [above, below] = [1e-3, -1e-3].map((size) => {
    assignFlat(ensemble.parameters, weights.add(direction.mul(size)));
    return loss().item();
  });
  expect((above - below) / 2e-3 / slope).toBeCloseTo(1, 1);
});
