import { ppo } from "@ballast-rl/agents";
import { Random } from "@ballast-rl/core-mdp";
import { assignFlat, flatten } from "@ballast-rl/nn";
import { solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { describe, expect, test, vi } from "vitest";
import { rappo, relaxedSet } from "../src/index.js";
import { MetaGradient } from "../src/rappo/meta-gradient.js";
import { worstFall } from "../src/rappo/worst-push.js";
import { criticAt, DIAL, drifting, modelOf, near, nn, ROLLOUT, taskOf, trained } from "./tasks.js";

describe("the relaxed set", () => {
  test("on a cycle of two states", () => {
    const cycle = modelOf([
      [0, "go", 1, 1, 1],
      [1, "go", 0, 1, 0],
    ]);
    const { values } = solveRobust(cycle, {
      discount: 0.9,
      ambiguity: relaxedSet(0.5, () => [0, 1]),
      tolerance: 1e-8,
    });
    expect([...values]).toEqual(near([3.793103, 3.103448]));
  });

  const [GOAL, TRAP] = [3, 10];
  const around = (cell) => [
    cell > 3 ? cell - 4 : cell,
    cell % 4 < 3 ? cell + 1 : cell,
    cell < 12 ? cell + 4 : cell,
    cell % 4 > 0 ? cell - 1 : cell,
  ];
  const grid = modelOf(
    Array.from({ length: 16 }, (_, cell) => cell)
      .filter((cell) => cell !== GOAL && cell !== TRAP)
      .flatMap((cell) =>
        around(cell).map((next, action) => [
          cell,
          action,
          next,
          1,
          next === GOAL ? 0 : next === TRAP ? -10 : -1,
        ]),
      ),
  );
  const neighbours = (id) => around(Number(id));
  const solved = (alpha, of = neighbours) =>
    solveRobust(grid, { discount: 0.99, ambiguity: relaxedSet(alpha, of) });
  const corner = grid.stateIds.indexOf("0");

  test("on the paper's grid, a small α prefers the trap", () => {
    expect([0, 0.5, 1].map((alpha) => solved(alpha).values[corner])).toEqual(
      near([-100, -3.9212, -1.99], 3),
    );
    const entersTrap = ({ policy }) =>
      grid.stateIds.some(
        (id, s) =>
          policy.actions[s] >= 0 && around(Number(id))[grid.actionIds[policy.actions[s]]] === TRAP,
      );
    expect([0.2, 0.3].map((alpha) => entersTrap(solved(alpha)))).toEqual([true, false]);
  });

  test("values rise with α, and fall as neighbourhoods grow", () => {
    const wider = (id) => neighbours(id).flatMap((cell) => [cell, ...neighbours(cell)]);
    const ladder = [solved(0.4, wider), solved(0.4), solved(0.7), solved(1)].map(
      ({ values }) => values,
    );
    for (const [i, lower] of ladder.slice(0, -1).entries()) {
      expect(lower.every((value, s) => value <= ladder[i + 1][s] + 1e-5)).toBe(true);
      expect(lower[corner]).toBeLessThan(ladder[i + 1][corner]);
    }
  });
});

test.each([1, 10])(
  "%i search steps find ε‖w‖₁ below a linear value, and nothing below a minimum",
  (searchSteps) => {
    const search = { epsilon: 0.1, searchSteps };
    const linear = (x) => x.mul(nn.tensor([2, -3, 0])).sum(-1);
    expect(worstFall(nn, linear, nn.tensor([[1, 2, 3]]), search).item()).toBeCloseTo(0.5, 4);
    expect(worstFall(nn, (x) => x.square().sum(-1), nn.tensor([[0.001]]), search).item()).toBe(0);
  },
);

test.each([
  ["paper", -0.5 / (1 - 0.5)],
  ["released", 1],
])("with the %s target, a linear critic reaches its closed form", (target, multiple) => {
  const cycle = taskOf(new Random(1), DIAL, [1], ([x]) => ({ observation: [1 - x], reward: x }));
  const raw = { normalizeObservations: false, normalizeRewards: false };
  const options = {
    ...ROLLOUT,
    ...raw,
    hidden: [],
    learningRate: 0.05,
    decaySteps: 6000,
    discount: 0.5,
    target,
  };
  const learner = rappo(nn, cycle, {
    ...options,
    epsilon: 0.6,
    alpha: 0.25,
    schedule: "constant",
    random: new Random(2),
  });
  // The nominal values are 4/3 and 2/3, so a push takes (1 − α) ε · 2/3 from either.
  const shift = multiple * 0.75 * 0.6 * (2 / 3);
  trained(learner, 7000);
  expect([criticAt(learner, [1]), criticAt(learner, [0])]).toEqual(
    near([4 / 3 + shift, 2 / 3 + shift], 1),
  );
});

test.each([true, false])(
  "the meta-gradient matches finite differences of one plain step (continuous: %s)",
  (continuous) => {
    const random = new Random(1);
    const { actor } = ppo(nn, drifting(random, continuous), { ...ROLLOUT, random }).policy();
    const rollout = () => ({
      features: nn.normal([40, 2], random),
      actions: continuous
        ? nn.normal([40, 1], random)
        : nn.tensor(Array.from({ length: 40 }, () => random.integer(3))),
    });
    const [first, second] = [rollout(), rollout()];
    const [nominal, perAlpha, later] = [0, 1, 2].map(() => nn.normal([40], random));
    const logChances = ({ features, actions }) =>
      actor.distribution(actor.network.forward(features).output).logProbability(actions);
    const advantagesAt = (alpha) => nominal.sub(perAlpha.mul(1 - alpha));
    const start = flatten(actor.parameters);
    function stepWith(alpha) {
      assignFlat(actor.parameters, start);
      const ascent = flatten(
        nn.grad(() => logChances(first).mul(advantagesAt(alpha)).mean(), actor.parameters),
      );
      assignFlat(actor.parameters, start.add(ascent.mul(0.3)));
      return logChances(second);
    }

    const old = logChances(second);
    const meta = new MetaGradient(actor);
    expect(meta.slope(second, later, 0.7)).toBe(0);
    meta.remember(first, advantagesAt(0.5), perAlpha);
    const gathered = stepWith(0.5);
    const slope = meta.slope(second, later, 0.7);
    const objective = (alpha) => {
      const ratios = stepWith(alpha).sub(gathered).exp();
      return (
        ratios.mul(later).mean().item() -
        0.35 * ratios.sub(old.sub(gathered).exp()).abs().mean().item()
      );
    };
    expect(slope / ((objective(0.505) - objective(0.495)) / 0.01)).toBeCloseTo(1, 1);
  },
);

test("α follows its schedule, or its cost where pushes make no difference", () => {
  const alphaAfter = (options) =>
    trained(
      rappo(nn, drifting(new Random(1), true), { ...ROLLOUT, ...options, random: new Random(2) }),
      96,
    ).metrics().alpha;
  expect(alphaAfter({ schedule: "linear", alpha: 0, finalAlpha: 1, scheduleSteps: 192 })).toBe(0.5);
  // Without scheduleSteps it takes the default, since the function cannot know the run's length.
  expect(alphaAfter({ schedule: "linear", alpha: 0, finalAlpha: 1 })).toBeCloseTo(96 / 1e6, 12);
  expect(alphaAfter({ epsilon: 0, alphaRate: 10, alphaCost: 0.01 })).toBeCloseTo(0.2);
  expect(alphaAfter({ epsilon: 0, alphaRate: 100, alphaCost: 0.01 })).toBe(0);
});

test("α moves by the meta-gradient, in its direction", () => {
  const slope = vi.spyOn(MetaGradient.prototype, "slope");
  const options = { ...ROLLOUT, epsilon: 0.5, alphaRate: 1, alphaCost: 0, random: new Random(2) };
  const { alpha } = trained(rappo(nn, drifting(new Random(1), true), options), 96).metrics();
  expect(alpha).not.toBe(0.5);
  expect(alpha).toBeCloseTo(
    slope.mock.results.reduce((sum, { value }) => sum + value, 0.5),
    12,
  );
  slope.mockRestore();
});
