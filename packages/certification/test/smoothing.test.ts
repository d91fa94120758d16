import { playEpisodes } from "@ballast-rl/agents";
import { Random } from "@ballast-rl/core-mdp";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lanesFor, linearPolicy, nn } from "../../../tooling/testing/policies.js";
import { budgetedApgdAttack, budgetedPgdAttack } from "../src/camp/index.js";
import {
  certifyPolicy,
  certifyReturns,
  localRadius,
  softRadius,
  thresholdRadius,
} from "../src/index.js";

const all = (value, count = 10_000) => Array(count).fill(value);
const SURVIVAL = { sigma: 0.2, returnRange: [0, 200] };
const METHODS = ["dkw", "clopper-pearson"];

test.each([
  ["dkw", [197.2838, 177.3407, 116.5693]],
  ["clopper-pearson", [199.8342, 196.8086, 174.7991]],
])("%s certifies 10,000 perfect episodes as the formulas do", (method, expected) => {
  const { returnAt } = certifyReturns(all(200), { ...SURVIVAL, method });
  expect([0, 0.2, 0.4].map(returnAt)).toEqual(expected.map((value) => expect.closeTo(value, 4)));
});

test("DKW steps through distinct returns, and stays below a constant negative one", () => {
  const { returnAt } = certifyReturns([...all(100, 5000), ...all(200, 5000)], {
    ...SURVIVAL,
    method: "dkw",
  });
  expect([returnAt(0), returnAt(0.2)]).toEqual([
    expect.closeTo(147.2838, 4),
    expect.closeTo(103.726, 4),
  ]);
  expect(
    certifyReturns(all(-1), { sigma: 1, returnRange: [-2, 0], method: "dkw" }).returnAt(1),
  ).toBeCloseTo(-2 + 0.886703, 5);
});

test("a return that only rounding takes out of its range is accepted", () => {
  expect(certifyReturns([0.1 + 0.2], { sigma: 1, returnRange: [0, 0.3] }).meanReturn).toBe(0.3);
});

test("a Clopper–Pearson chance is the one at which the binomial tail equals the risk", () => {
  const chance = certifyReturns([...all(1, 7), ...all(0, 3)], {
    sigma: 1,
    returnRange: [0, 1],
    thresholds: 1,
  }).returnAt(0);
  const tail = [120, 45, 10, 1].reduce(
    (total, ways, i) => total + ways * chance ** (7 + i) * (1 - chance) ** (3 - i),
    0,
  );
  expect(tail).toBeCloseTo(0.05, 9);
});

test("a bound falls with the budget, depends on it only through σ, and stays below the mean", () => {
  const returns = fc.array(fc.double({ min: -50, max: 30, noNaN: true }), {
    minLength: 1,
    maxLength: 60,
  });
  fc.assert(
    fc.property(returns, fc.constantFrom(...METHODS), (sample, method) => {
      const [narrow, wide] = [0.5, 2].map((sigma) =>
        certifyReturns(sample, { sigma, returnRange: [-50, 30], method }),
      );
      const bounds = [0, 0.1, 1, Infinity].map(narrow.returnAt);
      expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
      expect(bounds[0]).toBeLessThanOrEqual(narrow.meanReturn + 1e-9);
      expect(bounds[3]).toBe(-50);
      expect(wide.returnAt(4)).toBeCloseTo(bounds[2], 9);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("the radii are those of the theorems, and the certificate's own is the tightest", () => {
  const target = { ...SURVIVAL, target: 100 };
  expect(thresholdRadius(all(200), target)).toBeCloseTo(0.44184, 5);
  expect(softRadius(180, target)).toBeCloseTo(0.25631, 5);
  expect(localRadius([4, 0, 8], { sigma: 0.2, valueRange: [0, 10] })).toBeCloseTo(0.1095, 5);
  const mixed = [...all(120, 5000), ...all(200, 5000)];
  const { radiusFor, returnAt } = certifyReturns(mixed, { ...SURVIVAL, method: "dkw" });
  expect(returnAt(radiusFor(100))).toBeCloseTo(100, 9);
  expect(radiusFor(100)).toBeGreaterThan(thresholdRadius(mixed, target));
  expect([
    radiusFor(170),
    radiusFor(0),
    softRadius(90, target),
    thresholdRadius([50], target),
  ]).toEqual([undefined, Infinity, undefined, undefined]);
});

describe("against attacks", () => {
  /** Pays 1, less `debt`, whenever the policy sees a positive number. The truth is 1.5 σ. */
  const sigma = 0.4;
  const policy = linearPolicy([[-1, 1]], "values");
  const lanes = (length, debt = 0) =>
    lanesFor(policy, 100, { length, draw: () => [1.5 * sigma], pay: (action) => action - debt });
  const push = (epsilon) => ({
    name: "push",
    norm: "l2",
    per: "episode",
    units: "raw",
    epsilon,
    perturb: ({ radii }) => ({ shift: nn.full(radii.shape, -1) }),
  });
  const meanUnder = (envs, attack, episodes) =>
    playEpisodes(policy, envs, {
      episodes,
      random: new Random(2),
      attack,
      noise: { sigma },
    }).returns.reduce((a, b) => a + b) / episodes;

  test("one step shows that the certificate is tight", () => {
    const options = {
      sigma,
      returnRange: [0, 1],
      thresholds: 1,
      episodes: 200_000,
      random: new Random(1),
    };
    const { meanReturn, returnAt } = certifyPolicy(policy, lanes(1), options);
    expect(meanReturn).toBeCloseTo(0.93319, 2);
    expect(meanUnder(lanes(1), push(sigma / 2), 200_000)).toBeCloseTo(0.84134, 2);
    expect(returnAt(sigma / 2)).toBeLessThan(0.84134);
    expect(returnAt(sigma / 2)).toBeGreaterThan(0.837);
  });

  test.each(METHODS)(
    "%s exceeds the true attacked return no more often than its confidence allows",
    (method) => {
      const [envs, random] = [lanes(1, 1), new Random(3)];
      const options = {
        sigma,
        returnRange: [-1, 0],
        thresholds: 1,
        episodes: 200,
        confidence: 0.8,
        method,
        random,
      };
      const bounds = Array.from({ length: 1000 }, () =>
        certifyPolicy(policy, envs, options).returnAt(sigma / 2),
      );
      const rate = bounds.filter((bound) => bound > 0.84134 - 1).length / bounds.length;
      expect(rate).toBeLessThan(0.2);
      // One threshold leaves Clopper–Pearson almost no slack, so a looser bound would show.
      if (method === "clopper-pearson") expect(rate).toBeGreaterThan(0.08);
    },
  );

  test.each([budgetedPgdAttack, budgetedApgdAttack])(
    "attack %# lowers the return, but not below the certificate",
    (create) => {
      const options = {
        sigma,
        returnRange: [0, 3],
        thresholds: 3,
        episodes: 5000,
        random: new Random(1),
      };
      const { meanReturn, returnAt } = certifyPolicy(policy, lanes(3), options);
      const attacked = meanUnder(lanes(3), create({ epsilon: 0.7 }), 2000);
      expect(attacked).toBeLessThan(meanReturn - 0.3);
      expect(attacked).toBeGreaterThan(returnAt(0.7));
    },
  );

  test("without a range that holds, nothing is certified", () => {
    const options = { sigma, episodes: 100, random: new Random(1) };
    expect(() => certifyPolicy(policy, lanes(1), options)).toThrow(/Not certified.*no known range/);
    expect(() => certifyPolicy(policy, lanes(3), { ...options, returnRange: [0, 2] })).toThrow(
      /returned 3, outside/,
    );
    expect(() => certifyReturns([Number.NaN], SURVIVAL)).toThrow(/returned NaN/);
    expect(() => certifyReturns([1], { ...SURVIVAL, returnRange: [0, Infinity] })).toThrow(
      /returnRange must be two finite/,
    );
  });
});
