import {
  evaluateNominal,
  idLookup,
  logFromRows,
  mdpFromRows,
  Random,
  sampleLog,
} from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { chainValues } from "../../../tooling/testing/enumeration.js";
import { step } from "../../../tooling/testing/rows.js";
import { morel, pessimisticMdp, tabularMorel } from "../src/index.js";
import { largestGap } from "../src/morel/detector.js";
import { naturalStep } from "../src/morel/natural-step.js";
import { listOf, modelOf, near, nn, SLIDER, trained } from "./tasks.js";

const STATES = [0, 1, 2, 3, 4];
/** The return of the only policy of a model with one action. */
const valueOfChain = (mdp, discount) =>
  evaluateNominal(
    mdp,
    {
      kind: "deterministic",
      actions: Array(mdp.stateCount)
        .fill(0)
        .map((_, s) => (mdp.pairStart[s] < mdp.pairStart[s + 1] ? 0 : -1)),
    },
    { discount, tolerance: 1e-9 },
  ).return;
const chainOf = (rows, rewards) =>
  mdpFromRows(
    STATES.flatMap((s) => STATES.map((next) => step(s, "go", next, rows[s][next], rewards[s]))),
    { initial: 0 },
  );

test("disagreement is the largest distance between two members", () => {
  expect(
    listOf(
      largestGap(
        nn.tensor([
          [
            [0, 0],
            [2, 2],
          ],
          [
            [3, 4],
            [2, 2],
          ],
          [
            [1, 1],
            [2, 2],
          ],
        ]),
      ),
    ),
  ).toEqual([5, 0]);
});

test("an unknown pair pays its own reward, and HALT pays from the next step on", () => {
  const chain = mdpFromRows(
    [0, 1, 2].map((s) => step(s, "go", s + 1, 1, 1)),
    { initial: 0 },
  );
  const valueWith = (penalty) =>
    valueOfChain(
      pessimisticMdp(chain, (state) => state === "2", penalty),
      0.9,
    );
  expect([valueWith(1), valueWith(0)]).toEqual(near([-4.58, 2.71]));
});

test("Theorem 1 brackets the pessimistic value, and more unknowns never raise it", () => {
  const random = new Random(1);
  const [discount, alpha] = [0.8, 0.02];
  for (let trial = 0; trial < 100; trial++) {
    const rewards = STATES.map(() => random.uniform(-1, 1));
    const rows = STATES.map(() => random.dirichlet(STATES.map(() => 1)));
    const unknown = STATES.map(() => random.uniform() < 0.2);
    const learned = rows.map((row, s) => {
      const [other, share] = [random.dirichlet(STATES.map(() => 0.1)), unknown[s] ? 1 : alpha];
      return row.map((p, next) => (1 - share) * p + share * other[next]);
    });
    const valueWhere = (test) =>
      valueOfChain(
        pessimisticMdp(chainOf(learned, rewards), (s) => test(Number(s)), 1),
        discount,
      );
    const [truth] = chainValues(
      rows.map((row, s) => Array.from(row, (p, next) => ({ next, p, r: rewards[s] }))),
      { criterion: "discounted", discount },
    );
    // E γ^T is the value of being paid 1 at the first unknown pair, and then nothing.
    const reach = valueOfChain(
      pessimisticMdp(chainOf(rows, unknown.map(Number)), (s) => unknown[s], 0),
      discount,
    );
    const slack = (2 * discount * alpha) / (1 - discount) ** 2;
    const value = valueWhere((s) => unknown[s]);
    expect(value).toBeLessThanOrEqual(truth + slack);
    expect(value).toBeGreaterThanOrEqual(truth - slack - (2 * reach) / (1 - discount));
    expect(valueWhere((s) => unknown[s] || s === trial % 5)).toBeLessThanOrEqual(value + 1e-8);
  }
});

test("known pairs are within α of the truth as often as promised", () => {
  const random = new Random(2);
  const truth = chainOf(
    STATES.map(() => STATES.map(() => 0.2)),
    STATES,
  );
  const options = { discount: 0.5, totalVariation: 0.2, confidence: 0.8 };
  const { visitsNeeded } = tabularMorel(sampleLog(truth, { perPair: 1, random }), options);
  expect(() =>
    tabularMorel(sampleLog(truth, { perPair: 1, random }), { ...options, stateCount: 2 }),
  ).toThrow(/at least the 5 states/);
  const missRate = (perPair) =>
    Array.from({ length: 200 }, () => {
      const log = sampleLog(truth, { perPair, random });
      const excess = STATES.map(() => 0);
      for (const [row, count] of log.count.entries())
        excess[log.state[row]] += Math.max(0, count / perPair - 0.2);
      return Math.max(...excess) > 0.2;
    }).filter(Boolean).length / 200;
  expect(missRate(visitsNeeded)).toBeLessThan(0.2);
  expect(missRate(Math.round(visitsNeeded / 4))).toBeGreaterThan(0.2);
});

test("tabular MOReL passes over a tempting action until it is known", () => {
  const choice = (count) => {
    const log = logFromRows([
      { state: "a", action: "safe", nextState: "a", reward: 1, count: 1000 },
      { state: "a", action: "bold", nextState: "a", reward: 2, count },
      { state: "a", action: "leave", nextState: "unseen", reward: 2, count: 1000 },
    ]);
    const { model, policy } = tabularMorel(log, { discount: 0.9 });
    return model.actionIds[policy.actions[idLookup(model).state("a")]];
  };
  expect([choice(10), choice(1000)]).toEqual(["safe", "bold"]);
});

test("the natural step has length δ under the Fisher metric", () => {
  const move = naturalStep(Float64Array.of(1, 1), ([x, y]) => [2 * x, 0.5 * y], {
    stepSize: 0.02,
    damping: 0,
    solverSteps: 10,
  });
  expect([...move]).toEqual(near([0.044721, 0.178885], 5));
  expect([
    ...naturalStep(new Float64Array(2), (x) => x, { stepSize: 1, damping: 0, solverSteps: 10 }),
  ]).toEqual([0, 0]);
});

test("a threshold of 0 halts every path at once, below the worst logged reward", async () => {
  const dynamics = await modelOf(SLIDER, { maxEpochs: 1 });
  const metrics = (halt) =>
    trained(
      morel(nn, SLIDER, {
        dynamics,
        threshold: 0,
        halt,
        horizon: 11,
        cloningSteps: 0,
        random: new Random(1),
      }),
      1,
    ).metrics();
  const [absorbing, once] = ["absorbing", "once"].map(metrics);
  expect(absorbing.haltedShare).toBe(1);
  expect((absorbing.pessimisticReturn - once.pessimisticReturn) / 9).toBeLessThan(
    Math.min(...SLIDER.rewards),
  );
});
