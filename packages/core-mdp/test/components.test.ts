import { describe, expect, test } from "vitest";
import {
  chainValues,
  largestError,
  pairsOf,
  rowsOf,
} from "../../../tooling/testing/enumeration.js";
import { layeredRows, sparseRewards } from "../../../tooling/testing/random-models.js";
import { step } from "../../../tooling/testing/rows.js";
import {
  actionProbabilities,
  evaluateNominal,
  mdpFromRows,
  Random,
  solveNominal,
} from "../src/index.js";

/** Value iteration from 0, which shares nothing with the solver. Avoided states are worth 0. */
function iterated(
  mdp,
  { criterion, discount = 1, agent, target = [], avoid = [], horizon = 3000 },
) {
  const [rows, pairs] = [rowsOf(mdp), pairsOf(mdp)];
  const reach = criterion === "reach";
  const values = pairs.map((_, s) => Number(reach && target.includes(s)));
  for (let left = horizon, before = []; left > 0 && `${before}` !== `${values}`; left--) {
    before = values.slice();
    const level = (pair) =>
      rows[pair].reduce(
        (sum, { next, p, r }) => sum + p * ((reach ? 0 : r) + discount * before[next]),
        0,
      );
    for (const [s, own] of pairs.entries())
      if (own.length > 0 && !target.includes(s) && !avoid.includes(s))
        values[s] = Math[agent](...own.map(level));
  }
  return values;
}

const chainOf = (mdp, { actions }) => {
  const rows = rowsOf(mdp);
  return pairsOf(mdp).map(
    (own, s) => rows[own.find((k) => mdp.pairAction[k] === actions[s])] ?? [],
  );
};

describe.each(["max", "min"])("a model of many components, for an agent of sense %s", (agent) => {
  test.each([
    [{ criterion: "discounted", discount: 0.97 }, 0],
    [{ criterion: "reach", target: [1] }, 0],
    [{ criterion: "total" }, 0],
    [{ criterion: "total" }, 1],
    [{ criterion: "reach-reward", target: [0, 1, 2] }, 1],
  ])("is within its bounds under %j with rewards of sign %d", (criterion, sign) => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const mdp = mdpFromRows(layeredRows(random, 60, sparseRewards(random, sign)));
      const options = { ...criterion, agent };
      const { values, errorBound, converged, policy, bounds } = solveNominal(mdp, options);
      const truth = iterated(mdp, options);
      expect(converged).toBe(true);
      expect(largestError(values, truth)).toBeLessThanOrEqual(errorBound + 1e-11);
      expect(largestError(values, chainValues(chainOf(mdp, policy), options))).toBeLessThanOrEqual(
        errorBound + 1e-11,
      );
      for (const [s, value] of bounds ? truth.entries() : []) {
        expect(value).toBeGreaterThanOrEqual(bounds.lower[s] - 1e-11);
        expect(value).toBeLessThanOrEqual(bounds.upper[s] + 1e-11);
      }

      // The errors of the components that were cut short must reach those that lead to them.
      const early = solveNominal(mdp, { ...options, maxSweeps: 1 + (seed % 3) });
      expect(largestError(early.values, truth)).toBeLessThanOrEqual(early.errorBound + 1e-11);
    }
  });

  test.each([undefined, 4])(
    "reaches a target and avoids other states, with horizon %s",
    (horizon) => {
      for (let seed = 0; seed < 12; seed++) {
        const random = new Random(seed);
        const mdp = mdpFromRows(layeredRows(random, 30, () => 0));
        const options = {
          criterion: "reach",
          agent,
          target: [1, 7],
          avoid: [4, 7, 9, 15],
          horizon,
        };
        const { values, errorBound } = solveNominal(mdp, options);
        expect(largestError(values, iterated(mdp, options))).toBeLessThanOrEqual(
          errorBound + 1e-12,
        );
      }
    },
  );
});

test("a reward until the target is infinite on a way that may touch a state to avoid", () => {
  const mdp = mdpFromRows([
    step("s", "short", "swamp", 0.01, 1),
    step("s", "short", "goal", 0.99, 1),
    step("s", "long", "goal", 1, 5),
    step("swamp", "wade", "goal", 1, 1),
  ]);
  const options = { criterion: "reach-reward", agent: "min", target: ["goal"] };
  expect(solveNominal(mdp, options).values[0]).toBeCloseTo(1.01, 12);
  const { values, policy } = solveNominal(mdp, { ...options, avoid: ["swamp"] });
  expect([...values]).toEqual([5, Infinity, 0]);
  expect(actionProbabilities(mdp, policy, 0)).toEqual({ long: 1 });
  expect(() => solveNominal(mdp, { discount: 0.9, avoid: ["swamp"] })).toThrow(
    "no states to avoid",
  );
  expect(() => solveNominal(mdp, { avoid: ["swamp"] })).toThrow("needs a target");
});

/** Haddad and Monmege's chain: each arm is left only after `length` − 1 heads in a row. */
function twoArms(length) {
  const arm = (name, end) =>
    Array.from({ length: length - 1 }, (_, i) => [
      step(`${name}${i}`, "toss", "start", 0.5, 1),
      step(`${name}${i}`, "toss", i === length - 2 ? end : `${name}${i + 1}`, 0.5, 1),
    ]).flat();
  const first = [step("start", "toss", "a0", 0.7, 1), step("start", "toss", "b0", 0.3, 1)];
  return [...first, ...arm("a", "goal"), ...arm("b", "sink")];
}

describe.each([20, 100, 900])("a chain that takes 2^%d steps", (length) => {
  test("has its probability and its length proved", () => {
    const mdp = mdpFromRows(twoArms(length));
    const reach = solveNominal(mdp, { target: ["goal"] });
    expect(reach.converged).toBe(true);
    expect(Math.abs(reach.values[0] - 0.7)).toBeLessThanOrEqual(reach.errorBound);
    if (length > 100) return;
    const time = solveNominal(mdp, { criterion: "reach-reward", target: ["goal", "sink"] });
    expect(time.converged).toBe(true);
    expect(Math.abs(time.values[0] - (3 * 2 ** (length - 1) - 2))).toBeLessThanOrEqual(
      time.errorBound,
    );
  });

  test("is sure to end, whatever is chosen on the way", () => {
    const mdp = mdpFromRows([...twoArms(length), step("start", "skip", "a0")]);
    const options = { target: ["goal", "sink"], agent: "min" };
    expect(solveNominal(mdp, options)).toMatchObject({
      return: 1,
      errorBound: 0,
    });
  });

  test("has a true bound when a choice leaves none that is tight", () => {
    const mdp = mdpFromRows([
      ...twoArms(length),
      step("start", "lean", "a0", 0.8),
      step("start", "lean", "b0", 0.2),
    ]);
    const { values, errorBound } = solveNominal(mdp, { target: ["goal"] });
    expect(Math.abs(values[0] - 0.8)).toBeLessThanOrEqual(errorBound);
  });
});

test("a model without cycles takes one sweep, and a tiny probability keeps its digits", () => {
  const rows = Array.from({ length: 200 }, (_, s) => [
    step(s, 0, s + 1, 0.25),
    step(s, 0, 201, 0.75),
  ]);
  const { values, sweeps } = solveNominal(mdpFromRows(rows.flat()), { target: [200] });
  expect([values[0], sweeps]).toEqual([4 ** -200, 1]);
});

test("a long walk whose states are shuffled is solved in a few sweeps", () => {
  const length = 5000;
  const id = new Random(1).shuffle([...Array(length + 1).keys()]);
  const rows = id
    .slice(2)
    .flatMap((_, i) => [
      step(id[i + 1], "walk", id[i], 0.5),
      step(id[i + 1], "walk", id[i + 2], 0.5),
      step(id[i + 1], "wait", id[i + 1]),
    ]);
  const { values, converged, errorBound, sweeps } = solveNominal(mdpFromRows(rows), {
    target: [id[length]],
  });
  expect(converged && sweeps < 30).toBe(true);
  const truth = id.map((_, at) => at / length);
  expect(
    largestError(
      id.map((state) => values[state]),
      truth,
    ),
  ).toBeLessThanOrEqual(errorBound);
});

test("a walk in three dimensions, which elimination cannot afford, is solved by iteration", () => {
  const side = 16;
  const rows = [];
  const at = (x, y, z) =>
    x < 0 ? "sink" : x === side ? "goal" : `${x} ${(y + side) % side} ${(z + side) % side}`;
  for (let cell = 0; cell < side ** 3; cell++) {
    const [x, y, z] = [cell % side, (cell >> 4) % side, cell >> 8];
    for (const move of [-1, 1])
      for (const next of [at(x + move, y, z), at(x, y + move, z), at(x, y, z + move)])
        rows.push(step(at(x, y, z), 0, next, 1 / 6));
  }
  const { values, converged, errorBound } = solveNominal(mdpFromRows(rows), { target: ["goal"] });
  const truth = Array.from({ length: side ** 3 }, (_, cell) => ((cell % side) + 1) / (side + 1));
  expect(converged).toBe(true);
  expect(largestError(values.subarray(0, side ** 3), truth)).toBeLessThanOrEqual(errorBound);
});

test("a solve leaves no trace on the next, even if it fails or runs inside another", () => {
  const random = new Random(3);
  const mdp = mdpFromRows(layeredRows(random, 60, sparseRewards(random, 0)));
  const other = mdpFromRows(twoArms(30));
  const solve = (onProgress) => solveNominal(mdp, { discount: 1, onProgress });
  const first = solve();
  expect(solve(() => void solveNominal(other, { target: ["goal"] }))).toEqual(first);
  expect(() =>
    solve(() => {
      throw new Error("Stop");
    }),
  ).toThrow("Stop");
  solveNominal(other, { discount: 0.5 });
  expect(solve()).toEqual(first);
});

test("a frozen lake on which one can dawdle almost for ever is proved, and its policy is safe", () => {
  const [side, random] = [50, new Random(5)];
  const goal = side * side - 1;
  const clamp = (x) => Math.max(0, Math.min(side - 1, x));
  const moves = [
    [0, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
  ];
  const rows = Array.from({ length: goal }, (_, cell) =>
    cell > 0 && random.uniform() < 0.12
      ? [step(cell, 0, cell)]
      : moves.flatMap((_, action) =>
          [0, 1, 3].map((turn) => {
            const [down, right] = moves[(action + turn) % 4];
            const next =
              clamp(Math.floor(cell / side) + down) * side + clamp((cell % side) + right);
            return step(cell, action, next, turn ? 0.05 : 0.9);
          }),
        ),
  );
  const mdp = mdpFromRows(rows.flat());
  const { converged, bounds, policy, values, errorBound } = solveNominal(mdp, { target: [goal] });
  expect(converged).toBe(true);
  // No action gains on the upper bound, by a sweep that shares nothing with the solver.
  const [own, pairs] = [rowsOf(mdp), pairsOf(mdp)];
  const { upper } = bounds;
  const gainOf = (s, pair) =>
    own[pair].reduce((sum, { next, p }) => sum + p * (upper[next] - upper[s]), 0);
  expect(Math.max(...pairs.flatMap((list, s) => list.map((pair) => gainOf(s, pair))))).toBeLessThan(
    1e-15,
  );
  const earned = evaluateNominal(mdp, policy, { target: [goal] });
  expect(largestError(earned.values, values)).toBeLessThanOrEqual(errorBound + earned.errorBound);
});
