import { describe, expect, test } from "vitest";
import {
  chainValues,
  largestError,
  pairsOf,
  rowsOf,
} from "../../../tooling/testing/enumeration.js";
import {
  randomDistribution,
  randomRows,
  sparseRewards,
} from "../../../tooling/testing/random-models.js";
import { step } from "../../../tooling/testing/rows.js";
import {
  actionProbabilities,
  evaluateNominal,
  mdpFromArrays,
  mdpFromRows,
  mdpFromSuccessors,
  Random,
  solveNominal,
} from "../src/index.js";

const twoStates = mdpFromArrays({
  probabilities: [
    [
      [0.5, 0.5],
      [0, 1],
    ],
    [
      [0.8, 0.2],
      [0.1, 0.9],
    ],
  ],
  rewards: [
    [5, 10],
    [-1, 2],
  ],
});

function randomWalk(length, reward) {
  return mdpFromSuccessors({
    from: [1],
    actions: (at) => (at > 0 && at < length ? ["wait", "walk"] : []),
    successors: (at, action) =>
      action === "wait"
        ? [{ nextState: at, probability: 1 }]
        : [-1, 1].map((move) => ({ nextState: at + move, probability: 0.5, reward })),
  });
}

describe.each(["auto", "value-iteration"])("faults seen in other solvers, by %s", (method) => {
  test("it stops on the values, not the policy", () => {
    const { values } = solveNominal(twoStates, { discount: 0.99, method });
    expect(largestError(values, [392.299107, 386.160714])).toBeLessThan(2e-6);
  });

  test("a level residual does not break the bound", () => {
    const { values, errorBound } = solveNominal(
      mdpFromRows([step(0, 0, 0, 1, 1), step(1, 0, 1, 1, 1)]),
      { discount: 0.9, method },
    );
    expect(largestError(values, [10, 10])).toBeLessThanOrEqual(errorBound);
    expect(errorBound).toBeLessThan(1e-6);
  });

  test("missing actions are not padded", () => {
    const mdp = mdpFromRows([step(0, 0, 0, 1, -1), step(1, 0, 1), step(1, 1, 0)]);
    expect(solveNominal(mdp, { discount: 0.95, method }).values[0]).toBeCloseTo(-20, 5);
  });

  test("a warm start at the answer takes one sweep, and is left alone", () => {
    const warmStart = solveNominal(twoStates, { discount: 0.99 }).values;
    const copy = warmStart.slice();
    expect(solveNominal(twoStates, { discount: 0.99, method, warmStart }).sweeps).toBe(1);
    expect(warmStart).toEqual(copy);
  });
});

test("an unbounded total suggests the average criterion", () => {
  const mdp = mdpFromRows([step("a", 0, "b", 1, 1), step("b", 0, "a", 1, 2)]);
  expect(() => solveNominal(mdp, { discount: 1 })).toThrow(
    /unbounded: from state "a".*average criterion/,
  );
});

test("a total that oscillates is bracketed by its swing, and has not converged", () => {
  const { converged, bounds } = solveNominal(
    mdpFromRows([step("a", 0, "b", 1, 1), step("b", 0, "a", 1, -1)]),
    { discount: 1 },
  );
  expect([converged, bounds.lower[0] <= 0, bounds.upper[0] >= 1]).toEqual([false, true, true]);
});

test("the policy reaches the goal, rather than waiting at the same value", () => {
  const mdp = mdpFromRows([
    step("s", "loop", "s"),
    step("s", "toss", "goal", 0.5),
    step("s", "toss", "sink", 0.5),
  ]);
  const { values, policy } = solveNominal(mdp, { target: ["goal"] });
  expect(values[0]).toBeCloseTo(0.5, 9);
  expect(actionProbabilities(mdp, policy, 0)).toEqual({ toss: 1 });
});

test.each([20, 1000])(
  "a random walk of length %d is bracketed, though its residuals vanish early",
  (length) => {
    const reach = solveNominal(randomWalk(length, 0), { target: [length] });
    const time = solveNominal(randomWalk(length, 1), {
      target: [0, length],
      criterion: "reach-reward",
      agent: "min",
    });
    for (const [{ bounds, converged }, exact] of [
      [reach, (at) => at / length],
      [time, (at) => at * (length - at)],
    ]) {
      expect(converged).toBe(true);
      expect(
        bounds.lower.every((low, at) => low <= exact(at) && exact(at) <= bounds.upper[at]),
      ).toBe(true);
    }
  },
);

test("a chain that hardly ever moves is not taken for a finished one", () => {
  const mdp = mdpFromRows([
    step("s", 0, "s", 1 - 4e-9),
    step("s", 0, "goal", 1e-9),
    step("s", 0, "sink", 3e-9),
  ]);
  const { values, errorBound } = solveNominal(mdp, { target: ["goal"] });
  expect(Math.abs(values[0] - 0.25)).toBeLessThanOrEqual(errorBound);
  expect(errorBound).toBeLessThan(1e-6);
});

test("the bound covers rounding, and the default tolerance gives way to it", () => {
  const mdp = mdpFromRows([step(0, 0, 1, 1, 1e12), step(1, 0, 0, 1, 3e12)]);
  const lenient = solveNominal(mdp, { discount: 0.75 });
  expect(Math.abs(lenient.values[0] - 52e12 / 7)).toBeLessThanOrEqual(lenient.errorBound);
  expect(lenient.converged && lenient.tolerance > 1e-6).toBe(true);
  const strict = solveNominal(mdp, { discount: 0.75, tolerance: 1e-9 });
  expect(strict.converged).toBe(false);
  expect(strict.sweeps).toBeLessThan(200);
});

test("the default tolerance does not give way to a bound that means nothing", () => {
  expect(solveNominal(twoStates, { discount: 1 - 1e-15 }).converged).toBe(false);
});

test("values of 0 are proved, however large the rewards that are avoided", () => {
  const mdp = mdpFromRows([step("s", "go", "goal"), step("s", "toll", "goal", 1, 1e9)]);
  expect(
    solveNominal(mdp, { criterion: "reach-reward", target: ["goal"], agent: "min" }).converged,
  ).toBe(true);
});

test("a huge penalty on a forbidden action costs no precision", () => {
  const mdp = mdpFromRows([step(0, "fine", 0, 1, -1), step(0, "never", 0, 1, -1e30)]);
  expect(solveNominal(mdp, { discount: 0.9 }).errorBound).toBeLessThan(1e-6);
});

test("randomised policies are evaluated exactly", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const mdp = mdpFromRows(randomRows(random, [2, 3, 0, 1, 3], 4, sparseRewards(random, 0)));
    const probabilities = pairsOf(mdp).flatMap((pairs) =>
      pairs.length > 0 ? randomDistribution(random, pairs.length, 0.2) : [],
    );
    const rows = rowsOf(mdp);
    const chain = pairsOf(mdp).map((pairs) =>
      pairs.flatMap((pair) =>
        rows[pair].map((entry) => ({ ...entry, p: entry.p * probabilities[pair] })),
      ),
    );
    for (const options of [
      { criterion: "discounted", discount: 0.97 },
      { criterion: "reach", target: [2] },
    ]) {
      const { values, errorBound, converged } = evaluateNominal(
        mdp,
        { kind: "randomized", probabilities },
        options,
      );
      expect(converged).toBe(true);
      expect(largestError(values, chainValues(chain, options))).toBeLessThanOrEqual(
        errorBound + 1e-12,
      );
    }
  }
});

test("a finite horizon gives a policy for each step, which earns its values", () => {
  const mdp = mdpFromRows([
    step("poor", "spend", "poor", 1, 1),
    step("poor", "invest", "rich"),
    step("rich", "spend", "rich", 1, 3),
  ]);
  const { values, policy } = solveNominal(mdp, { horizon: 3 });
  expect([...values]).toEqual([6, 9]);
  expect([0, 1, 2].map((at) => Object.keys(actionProbabilities(mdp, policy, 0, at))[0])).toEqual([
    "invest",
    "invest",
    "spend",
  ]);
  expect(evaluateNominal(mdp, policy, { horizon: 3 }).values).toEqual(values);
  expect(solveNominal(mdp, { horizon: 3, discount: 0.5 }).values[0]).toBe(2.25);
});

test("the return is under the given start, else the model's, else uniform", () => {
  const rows = [step("a", 0, "a", 1, 1), step("b", 0, "b", 1, 3)];
  const returnOf = (mdp, initial) => solveNominal(mdp, { discount: 0, initial }).return;
  expect(returnOf(mdpFromRows(rows))).toBe(2);
  expect(returnOf(mdpFromRows(rows, { initial: "b" }))).toBe(3);
  expect(returnOf(mdpFromRows(rows, { initial: "b" }), [0.75, 0.25])).toBe(1.5);
});

test("progress can stop the solver", () => {
  const solution = solveNominal(twoStates, {
    discount: 0.99,
    method: "value-iteration",
    onProgress: ({ sweeps }) => sweeps < 2,
  });
  expect(solution).toMatchObject({ sweeps: 2, converged: false });
  expect(Math.abs(solution.values[0] - 392.299107)).toBeLessThanOrEqual(solution.errorBound);
});

test.each([
  [{}, "needs a discount"],
  [{ discount: 1.5 }, "discount must be a number from 0 to 1, not 1.5"],
  [{ discount: 0.9, tolerence: 1 }, 'Unknown option "tolerence"'],
  [{ criterion: "finite" }, "needs a horizon"],
  [{ criterion: "reach" }, "needs a target"],
  [{ criterion: "total", discount: 0.9 }, "cannot take the discount 0.9"],
  [{ target: ["goal"] }, 'no state "goal"'],
  [{ criterion: "reach-reward", target: [1] }, "rewards of 0 or more"],
  [{ horizon: 1e9 }, "the horizon may be at most"],
  [{ discount: 0.9, warmStart: [1] }, "1 values for 2 states"],
  [{ discount: 0.9, initial: [0.5, 0.1] }, "add up to 0.6"],
])("bad options are named: %j", (options, message) => {
  expect(() => solveNominal(twoStates, options)).toThrow(message);
});

test("a bad policy is named", () => {
  const evaluate = (policy) => () => evaluateNominal(twoStates, policy, { discount: 0.9 });
  expect(evaluate(undefined)).toThrow("A policy's kind");
  expect(evaluate({ kind: "deterministic", actions: [0, 7] })).toThrow(
    'state "1" takes unavailable action 7',
  );
  expect(evaluate({ kind: "randomized", probabilities: [1, 1, 1, 0] })).toThrow("add up to 2");
});
