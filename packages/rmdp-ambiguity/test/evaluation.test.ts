import { logFromRows, mdpFromRows, Random, TabularPolicy } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { learn } from "./learn-alone.js";

const episodes = (count, rowsOf) =>
  logFromRows(
    Array.from({ length: count }, (_, episode) =>
      rowsOf().map((row) => ({ episode, ...row })),
    ).flat(),
  );
const last = (state, action, reward) => ({ state, action, reward, terminated: true });

test("noise around a structure's mean rewards does not raise the guarantee", async () => {
  const random = new Random(1);
  const structure = mdpFromRows([step("s", "go", "won", 0.5, 1), step("s", "go", "lost", 0.5, 0)]);
  const log = episodes(2000, () => {
    const won = random.integer(2);
    return [{ ...last("s", "go", won + random.normal(0, 3)), nextState: won ? "won" : "lost" }];
  });
  const { guaranteedReturn } = await learn(log, { structure, discount: 1, policy: "logged" });
  expect(guaranteedReturn).toBeLessThan(0.5);
  expect(guaranteedReturn).toBeGreaterThan(0.4);
});

test("one action's rows do not speak for another's that were lost to follow-up", async () => {
  const random = new Random(2);
  const log = episodes(5000, () => {
    const keep = random.integer(2);
    const first = { state: "in", action: keep ? "keep" : "refer", reward: 0, terminated: false };
    return keep || random.uniform() < 0.2
      ? [first, last(keep ? "well" : "ill", "rest", keep)]
      : [first];
  });
  const learned = await learn(log, { discount: 1, returnRange: [0, 1], policy: "logged" });
  expect(learned.estimatedReturn).toBeCloseTo(0.5, 1);
  expect(learned.guaranteedReturn).toBeLessThan(0.5);
});

test("a last step that pays differently is noticed, and not dropped as a time limit", async () => {
  const random = new Random(3);
  const log = episodes(1000, () =>
    [1, 1, 2].map((times, at) => ({
      state: "s",
      action: "go",
      cost: times * (1 + 8 * random.integer(2)),
      terminated: at === 2,
    })),
  );
  const options = { discount: 1, horizon: 3, rewardRange: [0, 20] };
  expect((await learn(log, options)).whyUnguaranteed).toMatch(
    /the step predicts.*state=state\+step/,
  );
  expect((await learn(log, { ...options, policy: "logged" })).guaranteedReturn).toBeGreaterThan(20);
});

test("a learned policy is judged on the same held-out part, whatever the seed", async () => {
  const random = new Random(4);
  const log = episodes(3000, () => [
    last(random.integer(20), random.integer(3), random.integer(2)),
  ]);
  const learned = await learn(log, { discount: 1, random: new Random(1) });
  const again = await learn(log, { discount: 1, policy: learned.tabularPolicy });
  expect(learned.changes.length).toBeGreaterThan(5);
  expect([again.verdict, again.improvement]).toEqual(["not-shown", learned.improvement]);
});

test("an untried action is worth no more than a decision can pay, and the unexplored does not attract", async () => {
  const bandit = logFromRows(
    [0, 1].flatMap((reward) =>
      ["s", "t"].map((state) => ({ ...last(state, "old", reward), count: 50 })),
    ),
  );
  const policy = new TabularPolicy(new Map([["s", { new: 1 }]]));
  expect((await learn(bandit, { discount: 0.9, policy })).estimatedReturn).toBeCloseTo(0.5, 9);
  const log = logFromRows([
    { ...last("s", "stay", 1), count: 100 },
    { state: "s", action: "leave", nextState: "away", reward: 0.9, count: 100 },
  ]);
  expect(
    (await learn(log, { discount: 0.95, initial: "s" })).tabularPolicy.probabilities("s").leave ??
      0,
  ).toBeLessThan(1);
});

test("the interval for current practice allows for a rare action that is costly", async () => {
  const structure = mdpFromRows([
    step("s", "usual", "end", 1, 1),
    step("s", "rare", "end", 1, -100),
  ]);
  let missed = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const rows = Array.from({ length: 300 }, () => ({
      state: "s",
      action: random.uniform() < 0.01 ? "rare" : "usual",
      nextState: "end",
    }));
    const { estimatedBounds } = await learn(logFromRows(rows), {
      structure,
      discount: 1,
      policy: "logged",
    });
    missed += Number(estimatedBounds[0] > 0.99 - 1);
  }
  expect(missed / 200).toBeLessThanOrEqual(0.05);
});

test("states that only the held-out episodes show do not inflate importance weights", async () => {
  const random = new Random(5);
  const log = episodes(4000, () => [
    { ...last(random.integer(1e6), random.integer(4), random.integer(2)), propensity: 0.25 },
  ]);
  expect((await learn(log, { discount: 1, returnRange: [0, 1] })).guaranteedReturn).toBeLessThan(
    0.4,
  );
});

test("a structure may list a pair's mean reward on each of its transitions", async () => {
  const structure = mdpFromRows([step("s", "go", "won", 0.5, 5), step("s", "go", "lost", 0.5, 5)]);
  const logWith = (prize) =>
    logFromRows(
      [
        ["won", prize],
        ["lost", 0],
      ].map(([nextState, reward]) => ({ state: "s", action: "go", nextState, reward, count: 500 })),
    );
  expect((await learn(logWith(10), { structure, discount: 1 })).estimatedReturn).toBeCloseTo(5, 9);
  await expect(learn(logWith(6), { structure, discount: 1 })).rejects.toThrow(
    /refutes the structure/,
  );
});
