import { evaluateNominal, mdpFromRows } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { chi2Ball, evaluateRobust, klBall, l1Ball, solveRobust, worstCase } from "../src/index.js";

const modelOf = (...rows) =>
  mdpFromRows(
    rows.map(([action, nextState, probability, reward = 0]) => ({
      state: "s",
      action,
      nextState,
      probability,
      reward,
    })),
  );

/** Solves for the reward until "goal", and checks that the policy and the kernel both earn it. */
function expectValue(mdp, given, value) {
  const options = {
    criterion: "reach-reward",
    target: ["goal", "also"].filter((id) => mdp.stateIds.includes(id)),
    agent: given.agent,
  };
  const { values, policy, converged, worstKernel } = solveRobust(mdp, { ...options, ...given });
  expect(converged).toBe(true);
  const earned = [
    evaluateRobust(mdp, policy, { ...options, ...given }),
    evaluateNominal(worstKernel(), policy, options),
  ];
  for (const found of [values[0], ...earned.map((solution) => solution.values[0])])
    expect(found).toBeCloseTo(value, 6);
}

test("a threat that ties down nature's budget keeps a positive probability", () => {
  const mdp = modelOf(
    ["risky", "goal", 0.9],
    ["risky", "dead", 0.1],
    ["safe", "goal", 0.5],
    ["safe", "also", 0.5, 10],
  );
  expectValue(mdp, { ambiguity: l1Ball(0.3, { rect: "s" }) }, 4.5);
});

test.each([
  [klBall, -Math.log(0.9) + 0.4 * Math.log(0.8) + 0.6 * Math.log(1.2)],
  [chi2Ball, 1 / 9 + 0.04],
])("a threat ties down a shared divergence too: %#", (ball, radius) => {
  const mdp = modelOf(
    ["risky", "goal", 0.9],
    ["risky", "dead", 0.1],
    ["safe", "goal", 0.5],
    ["safe", "also", 0.5, 10],
  );
  // What is left after dropping "dead" moves a tenth of the probability.
  expectValue(mdp, { ambiguity: ball(radius, { rect: "s" }) }, 4);
});

test.each([
  [klBall, Math.LN2],
  [chi2Ball, 1],
])(
  "a shared divergence that just pays for a threat leaves the rest untouched: %#",
  (ball, radius) => {
    const mdp = modelOf(
      ["threat", "goal", 0.5],
      ["threat", "dead", 0.5],
      ["paid", "goal", 0.5, 3],
      ["paid", "also", 0.5, 5],
    );
    expectValue(mdp, { ambiguity: ball(radius, { rect: "s" }) }, 4);
    const short = ball(radius * (1 - 1e-9), { rect: "s" });
    const options = { criterion: "reach-reward", target: ["goal", "also"], ambiguity: short };
    expect(solveRobust(mdp, options).values[0]).toBe(Infinity);
  },
);

test("a χ² radius that just pays for dropping an outcome drops it", () => {
  const mdp = modelOf(["a", "s", 0.25, 1], ["a", "goal", 0.25], ["a", "dead", 0.5]);
  expectValue(mdp, { ambiguity: chi2Ball(1) }, 1);
  expect(worstCase(chi2Ball(1), [1, 0, 1e18], [0.25, 0.25, 0.5]).value).toBeCloseTo(0.5, 12);
});

test("a KL kernel is exact enough for long play", () => {
  const mdp = modelOf(["a", "s", 0.5, 1], ["a", "goal", 0.5, 1]);
  expectValue(mdp, { agent: "min", ambiguity: klBall(0.69) }, 2844.790345);
});

test.each([
  [chi2Ball(1e-12), 1e-12],
  [klBall(1e-30), 2e-30],
])("a rare, huge loss costs no precision: %#", (set, variances) => {
  // At these radii the value is the mean less √(variances · variance), to all its digits.
  const expected = -1e-3 - Math.sqrt(variances * (1e6 - 1e-6));
  expect(Math.abs(worstCase(set, [-1e9, 0], [1e-12, 1 - 1e-12]).value - expected)).toBeLessThan(
    1e-16,
  );
});

test("a threat that takes exactly the whole budget leaves the other action untouched", () => {
  const mdp = modelOf(
    ["threat", "goal", 0.5],
    ["threat", "dead", 0.5],
    ["paid", "goal", 1, 4],
    ["paid", "also", 0],
  );
  expectValue(mdp, { ambiguity: l1Ball(1, { rect: "s", support: "all" }) }, 4);
});

test("the bound stays true where a threat, however rare, is what ends play", () => {
  const mdp = modelOf(
    ["threat", "s", 0.75, 2],
    ["threat", "dead", 0.25, 2],
    ["threat", "goal", 0, 2],
    ["stay", "s", 1],
  );
  const ambiguity = l1Ball(0.5, { rect: "s", support: "all" });
  const { values, errorBound } = solveRobust(mdp, {
    criterion: "reach-reward",
    target: ["goal"],
    ambiguity,
  });
  expect(Math.abs(values[0] - 8)).toBeLessThanOrEqual(errorBound);
  expect(values[0]).toBeLessThan(Infinity);
});
