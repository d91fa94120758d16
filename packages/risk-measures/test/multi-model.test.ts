import {
  evaluateNominal,
  mdpFromRows,
  meanModel,
  Random,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { randomRows } from "../../../tooling/testing/random-models.js";
import {
  evaluateMultiModel,
  mixTs,
  multiModelGradient,
  oracleReturn,
  solveMultiModel,
} from "../src/multi-model/index.js";

const METHODS = ["mvp", "wsu", "cadp"];
const horizon = 3;
const discount = 0.9;

function randomTask(seed, count = 3) {
  const random = new Random(seed);
  const models = Array.from({ length: count }, () =>
    mdpFromRows(randomRows(random, [2, 2, 2, 0], 3, () => random.normal())),
  );
  return { mdp: meanModel(models), task: { models, horizon, discount } };
}

const byStep = (tableAt) => ({
  kind: "by-step",
  steps: Array.from({ length: horizon }, (_, step) => tableAt(step)),
});
const POLICIES = Array.from({ length: 2 ** 9 }, (_, bits) =>
  byStep((step) => ({
    kind: "deterministic",
    actions: [...[0, 1, 2].map((state) => (bits >> (3 * step + state)) & 1), -1],
  })),
);

test("WSU ≤ CADP ≤ enumeration ≤ the oracle, and no round makes things worse", () => {
  let improved = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { mdp, task } = randomTask(seed);
    const best = Math.max(
      ...POLICIES.map((policy) => evaluateMultiModel(mdp, policy, task).return),
    );
    const [mvp, wsu, cadp] = METHODS.map((method) => solveMultiModel(mdp, { ...task, method }));
    const ladder = [wsu.return, cadp.return, best, oracleReturn(mdp, task)];
    const others = [mvp.policy, POLICIES[seed]].map((start) =>
      solveMultiModel(mdp, { ...task, start }),
    );
    for (const rising of [ladder, ...[cadp, ...others].map(({ history }) => history)]) {
      expect(
        rising.slice(1).every((value, i) => value >= rising[i] - 1e-12),
        `seed ${seed}`,
      ).toBe(true);
    }
    expect([cadp, ...others].every(({ converged }) => converged)).toBe(true);
    if (cadp.return > wsu.return + 1e-9) improved++;
  }
  expect(improved).toBeGreaterThan(5);
});

test("each model's return is the nominal evaluator's, and MVP solves the mean model", () => {
  const { mdp, task } = randomTask(1);
  const { policy, modelReturns } = solveMultiModel(mdp, { ...task, method: "mvp" });
  expect(policy).toEqual(solveNominal(mdp, { horizon, discount }).policy);
  for (const [m, model] of task.models.entries())
    expect(modelReturns[m]).toBeCloseTo(
      evaluateNominal(model, policy, { horizon, discount }).return,
      12,
    );
});

test.each(["max", "min"])(
  "with one model, or all the weight on one, every method finds its %s",
  (agent) => {
    const { mdp, task } = randomTask(2);
    const optimum = solveNominal(task.models[1], { horizon, discount, agent }).return;
    for (const one of [
      { ...task, agent, models: [task.models[1]] },
      { ...task, agent, weights: [0, 1, 0] },
    ]) {
      for (const method of METHODS)
        expect(solveMultiModel(mdp, { ...one, method }).return).toBeCloseTo(optimum, 12);
      expect(oracleReturn(mdp, one)).toBeCloseTo(optimum, 12);
    }
  },
);

test("CADP learns from where it is which model it is in, whatever order the models' states have", () => {
  const step = (state, action, nextState, reward = 0) => ({
    state,
    action,
    nextState,
    probability: 1,
    reward,
  });
  const rowsOf = (next, pays) => [
    step("start", 0, next),
    step("y", 0, "y"),
    ...pays.map((reward, action) => step("x", action, "y", reward)),
  ];
  const models = [
    mdpFromRows(rowsOf("x", [1, 0]), { initial: "start" }),
    mdpFromRows(rowsOf("y", [0, 3]).reverse()),
  ];
  expect(
    METHODS.map(
      (method) => solveMultiModel(meanModel(models), { models, horizon: 2, method }).return,
    ),
  ).toEqual([0, 0, 0.5]);
});

test("the gradient matches finite differences", () => {
  const { mdp, task } = randomTask(3);
  const nudged = (at, state, by) =>
    byStep((step) => ({
      kind: "randomized",
      probabilities: [0, 1, 2].flatMap((s) =>
        step === at && s === state ? [0.3 + by, 0.7 - by] : [0.3, 0.7],
      ),
    }));
  const gradient = multiModelGradient(mdp, nudged(0, 0, 0), task);
  for (let step = 0; step < horizon; step++) {
    for (const state of [0, 1, 2]) {
      const [up, down] = [0.01, -0.01].map(
        (by) => evaluateMultiModel(mdp, nudged(step, state, by), task).return,
      );
      expect(gradient[step][2 * state] - gradient[step][2 * state + 1]).toBeCloseTo(
        (up - down) / 0.02,
        10,
      );
    }
  }
});

test.each([
  [{ models: [] }, "at least one model"],
  [{ horizon: undefined }, "horizon must be"],
  [{ horizon: 1e9 }, "may be at most"],
  [{ weights: [1, 1, 1] }, "add up to 3"],
  [{ method: "wsu", start: POLICIES[0] }, "takes no start"],
  [{ horizon: 4, start: POLICIES[0] }, "3 steps for a horizon of 4"],
])("bad options are named: %#", (options, message) => {
  const { mdp, task } = randomTask(0);
  expect(() => solveMultiModel(mdp, { ...task, ...options })).toThrow(message);
});

test.each(["mirror", "projected", "greedy"])(
  "%s ascent never falls, and finds one model's optimum",
  (method) => {
    for (let seed = 0; seed < 20; seed++) {
      const { mdp, task } = randomTask(seed);
      const agent = seed % 2 ? "min" : "max";
      const sense = seed % 2 ? -1 : 1;
      const found = solveMultiModel(mdp, { ...task, agent, method });
      expect(found.history.map((value) => sense * value)).toEqual(
        found.history.map((value) => sense * value).toSorted((a, b) => a - b),
      );
      expect(evaluateMultiModel(mdp, found.policy, task).return).toBeCloseTo(found.return, 12);

      const alone = { ...task, agent, models: task.models.slice(0, 1) };
      expect(solveMultiModel(mdp, { ...alone, method }).return).toBeCloseTo(
        oracleReturn(mdp, alone),
        5,
      );
    }
  },
);

test("one step of each ascent is the formula's", () => {
  const row = (action, reward) => ({ state: 0, action, nextState: 0, probability: 1, reward });
  const mdp = mdpFromRows([row("a", 0), row("b", 1), row("c", 1.2)]);
  const after = (method) =>
    solveMultiModel(mdp, { models: [mdp], horizon: 1, method, maxRounds: 1, stepSize: () => 1 })
      .policy.steps[0].probabilities;
  const weights = [0, 1, 1.2].map(Math.exp);
  const total = weights.reduce((a, b) => a + b);
  expect([...after("mirror")]).toEqual(weights.map((weight) => expect.closeTo(weight / total, 12)));
  expect([...after("projected")]).toEqual([0, 0.4, 0.6].map((share) => expect.closeTo(share, 12)));
});

test("MixTS learns the true model from transitions, and from rewards only where they differ", () => {
  const modelWith = (good) =>
    mdpFromRows(
      ["left", "right"].flatMap((action) => [
        { state: "start", action, nextState: "won", probability: action === good ? 0.9 : 0.1 },
        { state: "start", action, nextState: "lost", probability: action === good ? 0.1 : 0.9 },
        { state: "won", action, nextState: "end", probability: 1, reward: 1 },
      ]),
      { initial: "start" },
    );
  const models = [modelWith("left"), modelWith("right")];
  const run = (evidence) =>
    mixTs(models[0], {
      models,
      truths: [models[1]],
      horizon: 2,
      episodes: 400,
      evidence,
      random: new Random(1),
    });
  const mean = ({ returns }) => returns.reduce((a, b) => a + b) / returns.length;
  expect(run("transitions").posterior[1]).toBeGreaterThan(0.999);
  expect(mean(run("transitions"))).toBeGreaterThan(0.85);
  expect([...run("rewards").posterior]).toEqual([0.5, 0.5]);
  expect(mean(run("rewards"))).toBeLessThan(0.6);
});
