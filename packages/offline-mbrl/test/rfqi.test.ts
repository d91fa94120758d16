import { idLookup, logFromRows, mdpFromRows, Random, sampleLog } from "@ballast-rl/core-mdp";
import { l1Ball, solveRobust, worstCase } from "@ballast-rl/rmdp-ambiguity";
import { expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { rfqi, tabularRfqi } from "../src/index.js";
import { dualBackup } from "../src/rfqi/tabular.js";
import { choiceData, near, nn, trained } from "./tasks.js";

const CHANCES = [0.1, 0.2, 0.3, 0.4];
const QUICK = { hidden: [16], batchSize: 64, learningRate: 0.01, targetRate: 0.1, support: 0 };

test("the dual backup, and its quantile", () => {
  const at = (radius) => Object.values(dualBackup([0, 2, 5, 10], CHANCES, radius, 0));
  expect([at(0)[0], ...at(0.25), ...at(0.5)]).toEqual(near([5.9, 3.4, 10, 1.4, 5], 10));
  expect([1, 0].map((lowest) => dualBackup([1, 3, 6, 11], CHANCES, 0.5, lowest).value)).toEqual(
    near([2.4, 1.9], 10),
  );
});

test("it is the worst case over an L1 ball of twice the radius", () => {
  const random = new Random(1);
  for (const radius of [0, 0.1, 0.45, 0.9, 1]) {
    const values = CHANCES.map(() => random.normal());
    expect(dualBackup(values, CHANCES, radius, Math.min(...values)).value).toBeCloseTo(
      worstCase(l1Ball(2 * radius), values, CHANCES).value,
      10,
    );
  }
});

test.each([0, 0.3, 1])(
  "with tables and ρ = %f, it is robust value iteration on the log's frequencies",
  (radius) => {
    const random = new Random(2);
    const rowsOf = (s, a, reward) =>
      Array.from(random.dirichlet([1, 1, 1, 1]), (p, next) => step(s, a, next, p, reward));
    const truth = mdpFromRows(
      [0, 1, 2].flatMap((s) => [0, 1].flatMap((a) => rowsOf(s, a, random.uniform()))),
    );
    const log = sampleLog(truth, { perPair: 30, random });
    // State 3 has no actions. Reaching it is the failure, and the log's rewards do not depend on it.
    const rows = Array.from(log.count, (count, row) =>
      step(
        log.stateIds[log.state[row]],
        log.actionIds[log.action[row]],
        log.stateIds[log.next[row]],
        count / 30,
        log.reward[row],
      ),
    );
    const empirical = mdpFromRows(rows);
    const exact = solveRobust(empirical, {
      discount: 0.9,
      ambiguity: l1Ball(2 * radius, { support: "all" }),
    });
    const { model, values } = tabularRfqi(log, { discount: 0.9, radius });
    expect(empirical.stateIds.map((id) => values[idLookup(model).state(id)])).toEqual(
      near([...exact.values], 5),
    );
  },
);

/** A sure 4, against an even gamble on 10 or failure. */
function gamble(random) {
  const [state, action] = [random.integer(3), random.integer(2)];
  if (state > 0) return { state, action, reward: state === 1 ? 4 : 10 };
  return {
    state,
    action,
    reward: 0,
    next: action === 0 ? 1 : random.uniform() < 0.5 ? 2 : undefined,
  };
}

test("the preference flips to the sure action at ρ = 1/6", () => {
  const log = logFromRows([
    { state: "s", action: "sure", nextState: "four", reward: 0 },
    { state: "s", action: "risky", nextState: "ten", reward: 0 },
    { state: "s", action: "risky", reward: 0, terminated: true },
    { state: "four", action: "sure", reward: 4, terminated: true },
    { state: "ten", action: "sure", reward: 10, terminated: true },
  ]);
  const choice = (radius) => {
    const { model, policy } = tabularRfqi(log, { discount: 0.9, radius });
    return model.actionIds[policy.actions[idLookup(model).state("s")]];
  };
  expect([0.16, 0.17].map(choice)).toEqual(["risky", "sure"]);
});

test("and so it does with networks, which a dual fitted to each sample alone would miss", () => {
  const data = choiceData(3000, gamble);
  const choice = (radius) =>
    trained(rfqi(nn, data, { ...QUICK, decaySteps: 1500, radius, random: new Random(1) }), 1500)
      .policy()
      .act([1, 0, 0], new Random(1));
  expect([0, 0.35].map(choice)).toEqual([1, 0]);
});

test.each([
  [1, 1 / (1 - 0.9 * 0.5)],
  // Nature has nowhere worse to lead to.
  [-1, -10],
])("a constant reward of %i is worth %f at ρ = 0.5", (reward, value) => {
  const data = choiceData(20, (random) => ({
    state: 0,
    action: random.integer(2),
    reward,
    next: 0,
  }));
  const learner = rfqi(nn, data, {
    ...QUICK,
    decaySteps: 1000,
    discount: 0.9,
    radius: 0.5,
    random: new Random(1),
  });
  expect(trained(learner, 1000).metrics().meanValue).toBeCloseTo(value, 1);
});

test("one negative reward does not make it quit, and it learns each first step", () => {
  let rare = -1;
  const data = choiceData(400, (random) => {
    const [state, action] = [random.integer(3), random.integer(2)];
    if (state > 0) return { state, action, reward: Number(action === state - 1) };
    if (action === 0) return { state, action, reward: 0 };
    const reward = rare;
    rare = 1;
    return { state, action, reward, next: 0 };
  });
  const policy = trained(rfqi(nn, data, { ...QUICK, random: new Random(1) }), 400).policy();
  expect(
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ].map((state) => policy.act(state, new Random(1))),
  ).toEqual([1, 0, 1]);
});

test("a state that was reached and never left is no refuge from costs", () => {
  const log = logFromRows([
    { state: "s", action: "good", nextState: "s", reward: -1, count: 500 },
    { state: "s", action: "bad", nextState: "pit", reward: -5 },
  ]);
  const { model, policy } = tabularRfqi(log, { discount: 0.9, radius: 0.1 });
  expect(model.actionIds[policy.actions[idLookup(model).state("s")]]).toBe("good");
});
