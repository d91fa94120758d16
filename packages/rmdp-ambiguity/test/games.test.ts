import { InputError, mdpFromRows, meanModel, Random, solveNominal } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import {
  chainValues,
  gameValues,
  heldTo,
  largestError,
  pairsOf,
  rowsOf,
} from "../../../tooling/testing/enumeration.js";
import { randomRows, randomShape, sparseRewards } from "../../../tooling/testing/random-models.js";
import {
  contaminationSet,
  evaluateRobust,
  intervalSet,
  l1Ball,
  modelSet,
  solveRobust,
} from "../src/index.js";

const TRIALS = Number(process.env.BALLAST_TRIALS ?? 120);
/** The oracle's own rounding. */
const NOISE = 1e-10;

function permutations(items) {
  if (items.length <= 1) return [items];
  return items.flatMap((item, i) =>
    permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]),
  );
}

/** The distinct rows that `answer` gives to all orders of preference. */
function vertices(row, answer) {
  const rows = permutations([...row.keys()]).map((order) =>
    answer(order).map((p, i) => ({ ...row[i], p: p < 1e-13 ? 0 : p })),
  );
  return [
    ...new Map(rows.map((found) => [found.map(({ p }) => p.toFixed(12)).join(), found])).values(),
  ];
}

/** Each makes a model, a set, and the set's vertices for each pair. */
const FAMILIES = {
  nominal(_random, make) {
    const mdp = make(6, 3);
    return { mdp, answers: rowsOf(mdp).map((row) => [row]) };
  },
  models(_random, make) {
    const models = [make(5, 3), make(5, 3)];
    const rows = models.map(rowsOf);
    return {
      mdp: meanModel(models),
      ambiguity: modelSet(models),
      answers: rows[0].map((row, pair) => [row, rows[1][pair]]),
    };
  },
  intervals(random, make) {
    const mdp = make(4, 3);
    const width = () => [0, 0.1, 0.25, 1][random.integer(4)];
    const lower = mdp.probability.map((p) => Math.max(0, p - width()));
    const upper = mdp.probability.map((p) => Math.min(1, p + width()));
    const answers = rowsOf(mdp).map((row, pair) =>
      vertices(row, (order) => {
        const p = [...lower.subarray(mdp.rowStart[pair], mdp.rowStart[pair + 1])];
        for (const i of order)
          p[i] = Math.min(upper[mdp.rowStart[pair] + i], p[i] + 1 - p.reduce((a, b) => a + b));
        return p;
      }),
    );
    return { mdp, ambiguity: intervalSet({ lower, upper }), answers };
  },
  l1(random, make) {
    const mdp = make(4, 3);
    const radius = [0.1, 0.5, 1, 2][random.integer(4)];
    const answers = rowsOf(mdp).map((listed) => {
      const row = listed.filter(({ p }) => p > 0);
      return vertices(row, ([receiver, ...donors]) => {
        const p = row.map((entry) => entry.p);
        for (const i of donors) {
          const taken = Math.min(p[i], radius / 2 - (p[receiver] - row[receiver].p));
          p[i] -= taken;
          p[receiver] += taken;
        }
        return p;
      });
    });
    return { mdp, ambiguity: l1Ball(radius), answers };
  },
  "contamination of all states"(random, make) {
    const mdp = make(4, 2);
    const radius = [0.1, 1][random.integer(2)];
    const unlisted = (row, agent) =>
      agent === "min" ? Math.max(...mdp.reward) : Math.min(...row.map(({ r }) => r));
    const answers = rowsOf(mdp).map(
      (row) => (agent) =>
        mdp.stateIds.map((_, next) => [
          ...row.map((entry) => ({ ...entry, p: (1 - radius) * entry.p })),
          {
            next,
            p: radius,
            r: row.find((entry) => entry.next === next)?.r ?? unlisted(row, agent),
          },
        ]),
    );
    return { mdp, ambiguity: contaminationSet(radius, { support: "all" }), answers };
  },
};

const CRITERIA = [
  ["discounted", { criterion: "discounted", discount: 0.9 }, 0],
  ["barely discounted", { criterion: "discounted", discount: 0.9999 }, 0],
  ["reach", { criterion: "reach", target: [1] }, 0],
  ["reach-reward", { criterion: "reach-reward", target: [1] }, 1],
  ["total gain", { criterion: "total", target: [1] }, 1],
  ["total cost", { criterion: "total", target: [1] }, -1],
  ["total of both signs", { criterion: "total", target: [1] }, 0],
];

/** Plays one random game, and returns whether its value was proved. Undefined if it has none. */
function check(family, criterion, sign, seed) {
  const random = new Random(seed);
  const shape = randomShape(random, 6, 2);
  const make = (states, successors) =>
    mdpFromRows(
      randomRows(random, shape.slice(0, states), successors, sparseRewards(random, sign)),
    );
  const { mdp, ambiguity, answers } = FAMILIES[family](random, make);
  const [agent, nature] = [0, 1].map(() => ["min", "max"][random.integer(2)]);
  const options = { ...criterion, agent, ...(ambiguity && { ambiguity, nature }) };
  const solve = () => (ambiguity ? solveRobust : solveNominal)(mdp, options);
  const answersTo = (pair) => (Array.isArray(answers[pair]) ? answers[pair] : answers[pair](agent));
  const choices = pairsOf(mdp).map((pairs) => pairs.map(answersTo));
  const expected = gameValues(choices, options);
  const where = `seed ${seed}, agent ${agent}, nature ${nature}`;
  if (expected.some(Number.isNaN)) return undefined;
  if (options.criterion === "total" && !expected.every(Number.isFinite)) {
    expect(solve, where).toThrow(InputError);
    return undefined;
  }

  const solution = solve();
  const { values, errorBound, policy } = solution;
  const size = Math.max(1, ...expected.filter(Number.isFinite).map(Math.abs));
  const allowed = errorBound + NOISE * size;
  expect(largestError(values, expected), `values, ${where}`).toBeLessThanOrEqual(allowed);
  if (!solution.converged) return false;
  const earned = gameValues(heldTo(mdp, choices, policy), options);
  expect(largestError(earned, values), `policy, ${where}`).toBeLessThanOrEqual(allowed);
  if (ambiguity) {
    const evaluated = evaluateRobust(mdp, policy, options);
    expect(largestError(evaluated.values, earned), `evaluation, ${where}`).toBeLessThanOrEqual(
      evaluated.errorBound + NOISE * size,
    );
    const kernel = rowsOf(solution.worstKernel());
    const chain = pairsOf(mdp).map(
      (pairs, s) => kernel[pairs.find((pair) => mdp.pairAction[pair] === policy.actions[s])] ?? [],
    );
    expect(
      largestError(chainValues(chain, options), values),
      `kernel, ${where}`,
    ).toBeLessThanOrEqual(allowed);
  }
  return true;
}

describe.each(Object.keys(FAMILIES))("%s, against enumeration", (family) => {
  test.each(CRITERIA)("%s", (_name, criterion, sign) => {
    const proved = Array.from({ length: TRIALS }, (_, seed) =>
      check(family, criterion, sign, seed),
    );
    const count = (outcome) => proved.filter((found) => found === outcome).length;
    expect(count(true)).toBeGreaterThan(TRIALS / 20);
    // A game may be reported as without a bound, but hardly ever.
    expect(count(false)).toBeLessThan(TRIALS / 500);
  });
});
