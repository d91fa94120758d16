import { mdpFromRows, Random, solveNominal } from "@ballast-rl/core-mdp";
import { garnet, population } from "@ballast-rl/core-mdp/domains";
import { describe, expect, test } from "vitest";
import { largestError } from "../../../tooling/testing/enumeration.js";
import { step } from "../../../tooling/testing/rows.js";
import {
  evaluateAverage,
  evaluateByReduction,
  reductionDiscount,
  sampleSizeOrder,
  solveAverage,
  solveByReduction,
  solveFromSamples,
  spanByErgodicity,
  spanByMinorization,
  vanishingDiscountIteration,
} from "../src/average-reward/index.js";
import {
  chi2Ball,
  contaminationSet,
  evaluateRobust,
  klBall,
  l1Ball,
  linfBall,
  solveRobust,
  wassersteinBall,
  worstCase,
} from "../src/index.js";
import { chainGains, exactGains, rowsByState } from "./gains.js";

const twoStates = mdpFromRows([
  step(0, "A", 0, 0.9, 0.5),
  step(0, "A", 1, 0.1, 0.5),
  step(0, "B", 0, 0.5),
  step(0, "B", 1, 0.5),
  step(1, "A", 0, 0.1, 1),
  step(1, "A", 1, 0.9, 1),
]);
const taking = (action) => ({ kind: "deterministic", actions: [action, 0] });
const sparse = (seed) => garnet.model({ successors: 3, gaussian: 1, seed });

/** Sparse enough that many are periodic or multichain, and some have a terminal state. */
function smallModel(random) {
  const rows = [];
  const playing = random.uniform() < 0.2 ? 3 : 4;
  for (let state = 0; state < playing; state++) {
    for (let action = random.integer(2); action >= 0; action--) {
      const first = random.uniform() < 0.3 ? state : random.integer(4);
      const share = random.uniform() < 0.5 ? 1 : random.uniform(0.05, 0.95);
      const second = (first + 1 + random.integer(3)) % 4;
      rows.push(step(state, action, first, share, random.normal()));
      if (share < 1) rows.push(step(state, action, second, 1 - share, random.normal()));
    }
  }
  return mdpFromRows(rows);
}

describe("the gain", () => {
  test.each([
    [l1Ball(0.4), 0.9],
    [chi2Ball(0.2), 0.950715],
    [klBall(0.2), 0.788614],
    [chi2Ball(1), 0.518975],
  ])("rests on the paper's support functions, %#", (ball, expected) => {
    expect(worstCase(ball, [0, 1, 2], [0.2, 0.3, 0.5]).value).toBeCloseTo(expected, 6);
  });

  test("of two states has its closed form", () => {
    const gainOf = (action, ambiguity) =>
      evaluateAverage(twoStates, taking(action), { ambiguity, tolerance: 1e-11 }).return;
    const gains = [undefined, l1Ball(0.1)].flatMap((ball) => [gainOf(0, ball), gainOf(1, ball)]);
    expect(largestError(gains, [3 / 4, 5 / 6, 5 / 8, 3 / 4])).toBeLessThan(1e-11);
    const { policy, bias, multichain } = solveAverage(twoStates, { tolerance: 1e-11 });
    expect([policy.actions[0], bias[0], multichain]).toEqual([1, 0, false]);
    expect(bias[1]).toBeCloseTo(5 / 3, 9);
  });

  test.each(["auto", "value-iteration"])("by %s is within its bound of enumeration", (method) => {
    const random = new Random(1);
    const tally = { converged: 0, multichain: 0 };
    for (let trial = 0; trial < 150; trial++) {
      const mdp = smallModel(random);
      const [agent, nature] = [0, 1].map(() => (random.integer(2) ? "max" : "min"));
      const radius = [0, 0.05, 0.7][trial % 3];
      const game = { radius, agent, nature };
      const exact = exactGains(mdp, game);
      const options = { agent, nature, method, ambiguity: radius ? l1Ball(radius) : undefined };
      for (const maxSweeps of [1 + random.integer(60), undefined]) {
        const found = solveAverage(mdp, { ...options, maxSweeps });
        const earned = exactGains(mdp, game, found.policy);
        for (const gains of [exact, earned]) {
          expect(largestError(found.values, gains)).toBeLessThanOrEqual(found.errorBound + 1e-12);
          const { lower, upper } = found.bounds;
          expect(gains.filter((g, s) => g < lower[s] - 1e-12 || g > upper[s] + 1e-12)).toEqual([]);
        }
        if (maxSweeps) continue;
        expect(found.multichain).toBe(Math.max(...exact) - Math.min(...exact) > 1e-5);
        expect(found.converged || found.multichain).toBe(true);
        if (method === "auto") expect(largestError(found.values, exact)).toBeLessThan(1e-5);
        expect(found.sweeps).toBeLessThan(20_000);
        tally.converged += found.converged;
        tally.multichain += found.multichain;
      }
    }
    expect(tally.multichain).toBeGreaterThan(30);
    expect(tally.converged).toBeGreaterThan(135);
  });

  test.each([
    klBall(0.3),
    chi2Ball(0.5),
    linfBall(0.15),
    contaminationSet(0.2, { support: "all" }),
    wassersteinBall(0.3),
    l1Ball(0.4, { rect: "s" }),
    l1Ball(0.4, { support: "all" }),
  ])("in a $name set is the limit of the discounted value, %#", (ambiguity) => {
    const random = new Random(2);
    for (let trial = 0; trial < 25; trial++) {
      const mdp = smallModel(random);
      const found = solveAverage(mdp, { ambiguity });
      const limit = evaluateRobust(mdp, found.policy, { ambiguity, discount: 1 - 1e-7 });
      const best = solveRobust(mdp, { ambiguity, discount: 1 - 1e-7 });
      for (const { values } of [limit, best]) {
        const gains = values.map((value) => 1e-7 * value);
        expect(largestError(found.values, gains)).toBeLessThan(found.errorBound + 1e-4);
      }
    }
  });

  test.each(["min", "max"])("is earned under the kernel that nature chose, as %s", (nature) => {
    const found = solveAverage(sparse(1), { ambiguity: klBall(0.2), nature });
    const rows = rowsByState(found.worstKernel(), found.policy).map(([row]) => row);
    expect(largestError(found.values, chainGains(rows))).toBeLessThan(2e-6);
  });

  test.each([2, 3, 500])("of a cycle of period %i is its mean reward", (period) => {
    const rows = Array.from({ length: period }, (_, s) => step(s, 0, (s + 1) % period, 1, s));
    const found = solveAverage(mdpFromRows(rows));
    expect(found.converged).toBe(true);
    expect(Math.abs(found.return - (period - 1) / 2)).toBeLessThanOrEqual(found.errorBound);
    expect(found.sweeps).toBeLessThan(1000);
  });

  test("is found in few sweeps where mixing takes millions of steps", () => {
    const sticky = mdpFromRows([
      step("a", 0, "a", 1 - 1e-7),
      step("a", 0, "b", 1e-7),
      step("b", 0, "b", 1 - 3e-7, 1),
      step("b", 0, "a", 3e-7, 1),
    ]);
    const found = solveAverage(sticky);
    expect(found).toMatchObject({ converged: true, multichain: false });
    expect(Math.abs(found.return - 0.25)).toBeLessThanOrEqual(found.errorBound);
    expect(found.sweeps).toBeLessThan(1000);
  });

  test("is that of a trap, even one that takes billions of steps to fall into", () => {
    const found = solveAverage(population.model());
    expect(found.errorBound).toBeLessThan(1);
    // Fifty pests never shrink, and leave a reward of −1500.
    expect(Math.abs(found.return + 1500)).toBeLessThanOrEqual(found.errorBound);
    const plain = solveAverage(population.model(), { method: "value-iteration" });
    expect(plain.diagnosis).toMatch(/mixes too slowly/);
    expect(plain.sweeps).toBeLessThan(20_000);
  });

  test("names nature as the cause when a ball cuts the model in two", () => {
    const leaky = mdpFromRows([
      step("poor", 0, "poor", 0.9),
      step("poor", 0, "rich", 0.1),
      step("rich", 0, "rich", 1, 1),
    ]);
    expect(solveAverage(leaky)).toMatchObject({ multichain: false, diagnosis: undefined });
    const cut = solveAverage(leaky, { ambiguity: l1Ball(0.2) });
    expect(cut).toMatchObject({ converged: true, multichain: true, bias: undefined });
    expect(cut.diagnosis).toMatch(/ambiguity set .* 0 from state "poor" but 1 from state "rich"/);
    expect(() => solveByReduction(leaky, { ambiguity: l1Ball(0.2) })).toThrow(/multichain/);
  });

  test("says so when rounding is the limit", () => {
    const found = solveAverage(sparse(1), { tolerance: 1e-20 });
    expect(found.converged).toBe(false);
    expect(found.diagnosis).toMatch(/Rounding/);
    expect(found.sweeps).toBeLessThan(2000);
  });

  test("refuses what does not fit it, and other solvers point to it", () => {
    expect(() => solveAverage(twoStates, { discount: 0.9 })).toThrow(/Unknown option "discount"/);
    expect(() => evaluateAverage(twoStates, { kind: "by-step", steps: [] })).toThrow(/with time/);
    const options = { criterion: "average" };
    expect(() => solveNominal(twoStates, options)).toThrow(/solveAverage/);
    expect(() => solveRobust(twoStates, { ...options, ambiguity: l1Ball(1) })).toThrow(/solveAv/);
  });
});

describe("the reduction", () => {
  test("switches to the better action at a discount of 5/6", () => {
    const actionAt = (epsilon) =>
      solveByReduction(twoStates, { span: 1, epsilon }).policy.actions[0];
    expect([actionAt(1 / 6 + 1e-3), actionAt(1 / 6 - 1e-3)]).toEqual([0, 1]);
    const { span, discount } = solveByReduction(twoStates);
    expect(span).toBeCloseTo(5 / 3, 2);
    expect(discount).toBeCloseTo(0.994, 4);
    expect(reductionDiscount({ epsilon: 1, span: 0.45 })).toBe(0);
  });

  test("has a true certificate, however wrong the span", () => {
    const random = new Random(3);
    let losing = 0;
    for (let trial = 0; trial < 80; trial++) {
      const mdp = smallModel(random);
      const options = { ambiguity: l1Ball(0.2), span: 10 ** random.uniform(-2.5, 1) };
      const found = solveByReduction(mdp, options);
      const [best, earned] = [undefined, found.policy].map((policy) =>
        exactGains(mdp, { radius: 0.2 }, policy),
      );
      expect(largestError(best, earned)).toBeLessThanOrEqual(found.certificate);
      expect(largestError(found.values, best)).toBeLessThanOrEqual(found.errorBound);
      const judged = evaluateByReduction(mdp, found.policy, options);
      expect(largestError(judged.values, earned)).toBeLessThanOrEqual(judged.errorBound);
      losing += largestError(best, earned) > 1e-3;
    }
    expect(losing).toBeGreaterThan(3);
  });

  test("bounds the span by mixing", () => {
    // Under action A the chain's second eigenvalue is 0.8, and its bias spans 0.5/0.2.
    const { span, converged } = solveByReduction(twoStates, { span: "mixing" });
    expect(converged).toBe(true);
    expect(span).toBeCloseTo(1 / 0.2, 9);
    expect(spanByMinorization({ steps: 1, floor: 0.1 })).toBeCloseTo(1 / 0.09, 9);
    expect(spanByErgodicity({ scale: 1, rate: 0.8 })).toBeCloseTo(10, 9);

    const random = new Random(4);
    for (let seed = 0; seed < 10; seed++) {
      const mdp = garnet.model({ states: 4, actions: 2, successors: 4, gaussian: 1, seed });
      const ambiguity = klBall(0.01);
      const policy = { kind: "deterministic", actions: mdp.stateIds.map(() => random.integer(2)) };
      const { bias } = evaluateAverage(mdp, policy, { ambiguity });
      expect(solveByReduction(mdp, { ambiguity, span: "mixing" }).span).toBeGreaterThan(
        Math.max(...bias) - Math.min(...bias),
      );
    }
    const swing = mdpFromRows([step(0, 0, 1), step(1, 0, 0, 1, 1)]);
    expect(() => solveByReduction(swing, { span: "mixing" })).toThrow(/periodic/);
  });

  test("from samples tends to the best policy", () => {
    const [mdp, ambiguity] = [sparse(2), chi2Ball(0.2)];
    const best = solveAverage(mdp, { ambiguity }).return;
    const [few, many] = [2, 5000].map((perPair) => {
      const found = solveFromSamples(mdp, { ambiguity, perPair, random: new Random(1) });
      const loss = best - evaluateAverage(mdp, found.policy, { ambiguity }).return;
      return { loss, error: Math.abs(found.estimate - best) };
    });
    expect(few.loss).toBeGreaterThan(2e-3);
    expect(many.loss).toBeLessThan(2e-4);
    expect(many.error).toBeLessThan(0.01);
  });

  test("has the paper's sample sizes", () => {
    const order = (ambiguity, radius, span) =>
      sampleSizeOrder({ ambiguity, radius, span, epsilon: 0.5 });
    expect([order("l1", 0, 3), order("l1", 0.25, 4), order("l1", 1, 4)]).toEqual([36, 32, 8]);
    expect(order("chi2", 0.5, 2)).toBe(24);
  });
});

test("the vanishing discount follows its recursion, and a finite horizon's first action", () => {
  const [mdp, ambiguity] = [sparse(3), l1Ball(0.4)];
  let values = mdp.stateIds.map(() => 0);
  for (let t = 0; t < 6; t++) {
    const discount = (t + 1) / (t + 2);
    const worth = (row) =>
      worstCase(
        ambiguity,
        row.map(({ next, reward }) => (1 - discount) * reward + discount * values[next]),
        row.map(({ probability }) => probability),
      ).value;
    values = rowsByState(mdp).map((rows) => Math.max(...rows.map(worth)));
    const found = vanishingDiscountIteration(mdp, { ambiguity, sweeps: t + 1 });
    expect(largestError(found.estimates, values)).toBeLessThan(1e-12);
    expect(found.policy).toEqual(solveRobust(mdp, { ambiguity, horizon: t + 1 }).policy.steps[0]);
  }
  const judged = vanishingDiscountIteration(twoStates, { policy: taking(0), sweeps: 10_000 });
  expect(judged.estimates[0]).toBeCloseTo(3 / 4, 3);
});

describe("the bias of a transient state", () => {
  // Every state's gain is 0, which is proved long before the values settle.
  const draining = mdpFromRows([
    step("rest", "stay", "rest", 1, 0),
    step("work", "stay", "work", 0.99, 2),
    step("work", "stay", "rest", 0.01, 2),
  ]);

  test.each([
    ["auto", undefined, 200],
    ["auto", l1Ball(0.02), 100],
    ["value-iteration", l1Ball(0.02), 100],
  ])("is all that it earns, by %s", (method, ambiguity, earned) => {
    const { bias, converged } = solveAverage(draining, { method, ambiguity });
    expect(converged).toBe(true);
    expect(bias[1]).toBeCloseTo(earned, 3);
  });

  test("is absent if the sweeps run out after the gain is proved", () => {
    const cut = solveAverage(draining, { method: "value-iteration", maxSweeps: 3500 });
    expect(cut).toMatchObject({ converged: true, bias: undefined });
    expect(cut.diagnosis).toContain("did not settle");
  });
});
