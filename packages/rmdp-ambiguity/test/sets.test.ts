import { mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { randomDistribution } from "../../../tooling/testing/random-models.js";
import {
  blendedSet,
  chi2Ball,
  contaminationSet,
  customSet,
  intervalSet,
  klBall,
  l1Ball,
  linfBall,
  solveRobust,
  wassersteinBall,
  worstCase,
} from "../src/index.js";
import { boxProgram, l1Program, transportProgram } from "./programs.js";

const RADII = [0, 1e-4, 0.05, 0.2, 0.5, 1, 3, 1e9];
/** Outcomes are offset + scale · z, and oracles see z. */
const UNITS = [
  [0, 1],
  [0, 1e9],
  [0, 1e-9],
  [1e9, 2 ** 10],
  [-5, 1],
];
const sum = (items) => items.reduce((a, b) => a + b, 0);

/** The maximum of a concave function of e^x, by ternary search. */
function maximise(f, low, high) {
  for (let step = 0; step < 200; step++) {
    const [a, b] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (f(Math.exp(a)) < f(Math.exp(b))) low = a;
    else high = b;
  }
  return f(Math.exp(low));
}

function boxCase(set, z, lower, upper) {
  return {
    set,
    value: boxProgram(z, lower, upper),
    excess: (p) => Math.max(...p.map((x, i) => Math.max(lower[i] - x, x - upper[i]))),
  };
}

function l1Case(z, q, radius, w, weights) {
  const excess = (p) => sum(p.map((x, i) => w[i] * Math.abs(x - q[i]))) - radius;
  return {
    set: l1Ball(radius, { support: "listed", weights }),
    value: l1Program(z, q, radius, w),
    excess,
  };
}

function linfCase(z, q, radius, w, weights) {
  const reach = w.map((weight) => (weight > 0 ? Math.min(1, radius / weight) : 1));
  return boxCase(
    linfBall(radius, { support: "listed", weights }),
    z,
    q.map((x, i) => Math.max(0, x - reach[i])),
    q.map((x, i) => x + reach[i]),
  );
}

const randomWeights = (q, random) =>
  q.map(() => [0, 1, 2, random.uniform(0.1, 3), random.uniform(0.1, 3)][random.integer(5)]);

/** Each gives a set, its worst case by other means, and how far a distribution lies outside it. */
const CASES = {
  L1: (z, q, radius) =>
    l1Case(
      z,
      q,
      radius,
      q.map(() => 1),
    ),
  "weighted L1": (z, q, radius, w) => l1Case(z, q, radius, w, w),
  "L∞": (z, q, radius) =>
    linfCase(
      z,
      q,
      radius,
      q.map(() => 1),
    ),
  "weighted L∞": (z, q, radius, w) => linfCase(z, q, radius, w, w),
  intervals(z, q, radius, w) {
    const lower = q.map((x, i) => Math.max(0, x - radius * w[i]));
    const upper = q.map((x, i) => Math.min(1, x + radius * w.at(-1 - i)));
    return boxCase(
      intervalSet({ lower: Float64Array.from(lower), upper: Float64Array.from(upper) }),
      z,
      lower,
      upper,
    );
  },
  contamination(z, q, radius) {
    const share = Math.min(1, radius);
    return boxCase(
      contaminationSet(share),
      z,
      q.map((x) => (1 - share) * x),
      q.map((x) => Number(x > 0)),
    );
  },
  Wasserstein(z, q, radius, w) {
    // Neither symmetric nor a metric, and sometimes 0.
    const distance = (i, j) => (i === j ? 0 : Math.abs(w[i] - w[j]) ** 2 + Number(i < j - 1));
    return {
      set: wassersteinBall(radius, { support: "listed", distance }),
      value: transportProgram(z, q, radius, (i, j) => distance(`${i}`, `${j}`)),
      excess: (p) => transportProgram(z, q, 0, (i, j) => distance(`${i}`, `${j}`), p) - radius,
    };
  },
  KL(z, q, radius) {
    const low = Math.min(...z.filter((_, i) => q[i] > 0));
    const dual = (t) =>
      low - t * (Math.log(sum(q.map((x, i) => x && x * Math.exp((low - z[i]) / t)))) + radius);
    return {
      set: klBall(radius),
      value: radius === 0 ? sum(q.map((x, i) => x * z[i])) : Math.max(low, maximise(dual, -25, 8)),
      excess: (p) => sum(p.map((x, i) => x && x * Math.log(x / q[i]))) - radius,
    };
  },
  "χ²"(z, q, radius) {
    const low = Math.min(...z.filter((_, i) => q[i] > 0));
    const dual = (t) =>
      low +
      t -
      Math.sqrt((1 + radius) * sum(q.map((x, i) => x * Math.max(0, low + t - z[i]) ** 2)));
    return {
      set: chi2Ball(radius),
      value: radius === 0 ? sum(q.map((x, i) => x * z[i])) : Math.max(low, maximise(dual, -25, 8)),
      excess: (p) => sum(p.map((x, i) => (x === q[i] ? 0 : (x - q[i]) ** 2 / q[i]))) - radius,
    };
  },
};

describe("each worst case agrees with an independent program", () => {
  test.each(Object.keys(CASES))("%s", (name) => {
    for (let seed = 0; seed < 240; seed++) {
      const random = new Random(seed).split(name);
      const q = randomDistribution(random, 1 + random.integer(9), seed % 3 === 0 ? 0.3 : 0);
      const levels = [2, 4, 2 ** 20][random.integer(3)];
      const z = q.map(() => random.integer(levels) / levels);
      const { set, value, excess } = CASES[name](
        z,
        q,
        RADII[seed % RADII.length],
        randomWeights(q, random),
      );
      for (const [offset, scale] of UNITS) {
        const found = worstCase(
          set,
          z.map((x) => offset + scale * x),
          q,
        );
        const p = [...found.distribution];
        const where = `seed ${seed}, offset ${offset}, scale ${scale}`;
        expect(Math.abs((found.value - offset) / scale - value), where).toBeLessThan(2e-9);
        expect(Math.abs(sum(p.map((x, i) => x * z[i])) - value), where).toBeLessThan(2e-9);
        expect(Math.abs(sum(p) - 1), where).toBeLessThan(1e-9);
        expect(Math.min(...p), where).toBeGreaterThanOrEqual(0);
        expect(excess(p), where).toBeLessThan(1e-8);
      }
    }
  });
});

test.each([
  ["L1", l1Ball(0.4), 0.9],
  ["χ²", chi2Ball(0.2), 0.950715],
  ["χ² past a zero", chi2Ball(1), 0.518975],
  ["KL", klBall(0.2), 0.788614],
  ["a blend", blendedSet(l1Ball(0.4), 0.25), 1.2],
])("%s has its closed-form value", (_name, set, value) => {
  expect(worstCase(set, [0, 1, 2], [0.2, 0.3, 0.5]).value).toBeCloseTo(value, 6);
});

test("one L1 set, which guesses from the row before, answers long rows as a fresh one does", () => {
  const random = new Random(0);
  const base = Array.from({ length: 40 }, () => random.integer(12));
  const rows = Array.from({ length: 200 }, (_, state) =>
    randomDistribution(random, 40, 0.1).map((probability, i) => ({
      state,
      action: 0,
      nextState: `end ${i}`,
      probability,
      reward: base[i] + Number(random.integer(20) === 0),
    })),
  );
  const { values } = solveRobust(mdpFromRows(rows.flat()), {
    horizon: 1,
    ambiguity: l1Ball(0.3, { support: "listed" }),
  });
  for (const [state, row] of rows.entries()) {
    const expected = l1Program(
      row.map(({ reward }) => reward),
      row.map(({ probability }) => probability),
      0.3,
      base.map(() => 1),
    );
    expect(values[state]).toBeCloseTo(expected, 8);
  }
});

test("a tiny KL radius follows mean − √(2κ · variance)", () => {
  const drop = 1.3 - worstCase(klBall(1e-16), [0, 1, 2], [0.2, 0.3, 0.5]).value;
  expect(drop / Math.sqrt(2e-16 * 0.61)).toBeCloseTo(1, 6);
});

test.each([
  l1Ball(2),
  linfBall(1),
  klBall(99),
  chi2Ball(99),
  contaminationSet(1),
  wassersteinBall(99),
])("an impossible outcome is not the worst under $name", (set) =>
  expect(worstCase(set, [-100, 1, 2], [0, 0.5, 0.5]).value).toBe(1),
);

test.each([
  [() => l1Ball(-0.1), "The radius must be a number of 0 or more, not -0.1"],
  [() => klBall(Number.NaN), "not NaN"],
  [() => contaminationSet(1.5), "from 0 to 1, not 1.5"],
  [() => l1Ball(0.1, { suport: "all" }), 'Unknown option "suport"'],
  [() => worstCase(l1Ball([0.1, 0.2]), [1], [1]), "2 radii for 1 state-action pairs"],
  [
    () => worstCase(l1Ball(0.1, { weights: [1, -1] }), [1, 2], [0.5, 0.5]),
    'next state "1" must be',
  ],
  [() => worstCase(l1Ball(0.1), [1, 2], [0.5, 0.2]), "add up to 0.7"],
  [
    () => worstCase(intervalSet({ lower: [0.6, 0.6], upper: [1, 1] }), [1, 2], [0.5, 0.5]),
    "hold no distribution",
  ],
  [
    () =>
      worstCase(
        customSet(() => [0.5]),
        [1, 2],
        [0.5, 0.5],
      ),
    "must return 2 probabilities",
  ],
])("bad input is named: %#", (attempt, message) => expect(attempt).toThrow(message));
