import {
  evaluateNominal,
  logFromRows,
  mdpFromRows,
  Random,
  TabularPolicy,
} from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { learn } from "./learn-alone.js";

const policyOf = (table) => new TabularPolicy(new Map(Object.entries(table)));
const rate = async (count, happens) => {
  let times = 0;
  for (let seed = 0; seed < count; seed++) times += Number(await happens(new Random(seed)));
  return times / count;
};

/** Visits from `move`, which maps a state and the episode's earlier rows to an action, a reward and a next state. */
function visits(episodes, start, move) {
  const rows = [];
  for (let episode = 0; episode < episodes; episode++) {
    const past = [];
    for (let state = start(); state !== undefined; ) {
      const { next, cut, ...row } = move(state, past);
      past.push({ episode, state, terminated: next === undefined, ...row });
      state = cut ? undefined : next;
    }
    rows.push(...past);
  }
  return rows;
}

describe("a loss or an ending that a short log may not show", () => {
  function walk(random, { risk, loss, slow }) {
    return logFromRows(
      Array.from({ length: 100 }, () => {
        if (random.uniform() < 0.5)
          return { state: "ok", action: "slow", nextState: "ok", reward: slow };
        const terminated = random.uniform() < risk;
        return {
          state: "ok",
          action: "fast",
          nextState: "ok",
          reward: terminated ? loss : 10,
          terminated,
        };
      }),
    );
  }
  const worth = (fast, { risk, loss, slow }) =>
    (fast * (10 + risk * (loss - 10)) + (1 - fast) * slow) / (1 - 0.95 * (1 - fast * risk));

  describe.each([
    { risk: 0.01, loss: -1000, slow: 8 },
    { risk: 0.02, loss: 10, slow: 9 },
  ])("%j", (truth) => {
    const rewardRange = [Math.min(truth.loss, truth.slow), 10];
    test.each(["spibb", "hoeffding", "weighted-bernstein", "quantile"])(
      "%s is seldom above the truth",
      async (method) => {
        const wrong = await rate(100, async (random) => {
          const learned = await learn(walk(random, truth), { discount: 0.95, rewardRange, method });
          expect(learned.guarantee).not.toBe("none");
          return (
            learned.guaranteedReturn >
            worth(learned.tabularPolicy.probabilities("ok").fast ?? 0, truth)
          );
        });
        expect(wrong).toBeLessThanOrEqual(0.05);
      },
    );

    test("without a range, nothing is guaranteed and the approximate bound still holds", async () => {
      const wrong = await rate(100, async (random) => {
        const { guarantee, improvement, tabularPolicy } = await learn(walk(random, truth), {
          discount: 0.95,
        });
        expect(guarantee).toBe("none");
        return (
          improvement.lowerBound >
          worth(tabularPolicy.probabilities("ok").fast ?? 0, truth) - worth(0.5, truth)
        );
      });
      expect(wrong).toBeLessThanOrEqual(0.05);
    });
  });
});

test.each(["spibb", "quantile", "hoeffding"])(
  "%s does not let many states dilute an ending",
  async (method) => {
    const random = new Random(1);
    const rows = Array.from({ length: 5000 }, () => ({
      state: random.integer(200),
      action: random.integer(2),
      nextState: random.integer(200),
      reward: 1,
      terminated: random.uniform() < 0.1,
    }));
    const learned = await learn(logFromRows(rows), { discount: 0.95, rewardRange: [0, 1], method });
    expect(learned.guaranteedReturn).toBeLessThan(1 / (1 - 0.95 * 0.9));
    expect(learned.loggingReturn).toBeCloseTo(6.9, 0);
    expect(learned.verdict).toBe("not-shown");
  },
);

test("one row promises nothing, and a stated loss may be an outcome not yet seen", async () => {
  const fast = { state: "ok", action: "fast", nextState: "ok", reward: 10 };
  const one = await learn(logFromRows([fast]), { discount: 0.95, confidence: 0.999999 });
  expect(one).toMatchObject({
    guarantee: "none",
    guaranteedReturn: Number.NaN,
    verdict: "not-shown",
  });
  const options = { discount: 0.95, rewardRange: [-1000, 10], method: "hoeffding" };
  expect(
    (await learn(logFromRows([{ ...fast, count: 50 }]), options)).guaranteedReturn,
  ).toBeLessThan(0);
});

test.each(["spibb", "quantile"])("%s estimates 80 survivors of 100 as 0.8", async (method) => {
  const rows = Array.from({ length: 100 }, (_, state) => [
    { state, action: "treat", nextState: "survived", reward: 1, terminated: true, count: 80 },
    { state, action: "treat", nextState: "died", reward: 0, terminated: true, count: 20 },
  ]);
  const learned = await learn(logFromRows(rows.flat()), { discount: 0.999, initial: 0, method });
  expect(learned.estimatedReturn).toBeCloseTo(0.8, 9);
});

test("a rare fire does not make the plant stand still for ever", async () => {
  const structure = mdpFromRows([
    step("good", "run", "good", 0.9, 100),
    step("good", "run", "worn", 0.099, 100),
    step("good", "run", "fire", 0.001, -20000),
    step("good", "fix", "good", 1, -50),
    step("worn", "run", "worn", 0.85, 70),
    step("worn", "run", "down", 0.145, 70),
    step("worn", "run", "fire", 0.005, -20000),
    step("worn", "fix", "good", 1, -50),
    step("down", "fix", "good", 1, -300),
  ]);
  // A log's counts decide its split, so the fire falls now on one side and now on the other.
  for (let more = 0; more < 20; more++) {
    const counts = {
      "good fix good": 16,
      "good run fire": 1,
      "good run good": 479 + more,
      "good run worn": 52,
      "worn fix good": 52,
    };
    const rows = Object.entries(counts).map(([key, count]) => {
      const [state, action, nextState] = key.split(" ");
      return { state, action, nextState, count };
    });
    const { policy, verdict } = await learn(logFromRows(rows), {
      structure,
      discount: 0.95,
      initial: "good",
    });
    expect(evaluateNominal(structure, policy, { discount: 0.95 }).values[0]).toBeGreaterThan(1290);
    expect(verdict).toBe("not-shown");
  }
});

describe("a stay of two stages", () => {
  /** `treat` reaches the second stage more often than `wait`. From there, 0.2 survive at each step and 0.1 die. */
  const stays = (random, episodes, cutOff = () => false) =>
    visits(
      episodes,
      () => "ill",
      (state, past) => {
        const [action, u, cut] = [
          random.uniform() < 0.5 ? "treat" : "wait",
          random.uniform(),
          cutOff(past),
        ];
        if (state === "ill")
          return {
            action,
            reward: 0,
            next: u < (action === "treat" ? 0.9 : 0.6) ? "mending" : undefined,
            cut,
          };
        return { action, reward: Number(u < 0.2), next: u < 0.3 ? undefined : "mending", cut };
      },
    );
  const options = { discount: 1, returnRange: [0, 1] };
  const treat = policyOf({ ill: { treat: 1 } });

  test("the gain is found where it is, and the figures agree with one another", async () => {
    const learned = await learn(logFromRows(stays(new Random(1), 4000)), options);
    const { improvement, changes } = learned;
    expect(learned).toMatchObject({
      verdict: "better",
      judgedOn: { heldOut: true, episodes: 2000 },
    });
    expect(changes).toMatchObject([{ state: "ill", policy: { treat: 1 }, visits: 4000 }]);
    expect(improvement.lowerBound).toBeLessThan(0.1);
    expect(improvement.upperBound).toBeGreaterThan(0.1);
    expect(improvement.estimate).toBeCloseTo(learned.estimatedReturn - learned.loggingReturn, 12);
    expect(changes[0].contribution).toBeCloseTo(improvement.estimate, 9);
    expect(learned.guaranteedReturn).toBeLessThan(0.6);
    expect(learned.guaranteedReturn).toBeGreaterThan(0.45);
  });

  test("the approximate interval is neither too narrow nor much too wide", async () => {
    const missed = await rate(200, async (random) => {
      const { improvement } = await learn(logFromRows(stays(random, 300)), {
        discount: 1,
        confidence: 0.7,
        policy: policyOf({ ill: { treat: 0.99, wait: 0.01 } }),
      });
      return improvement.lowerBound > 0.098 || improvement.upperBound < 0.098;
    });
    expect(missed).toBeLessThan(0.33);
    expect(missed).toBeGreaterThan(0.1);
  });

  test("with enough episodes the gain itself is guaranteed, and so is a loss", async () => {
    const log = logFromRows(stays(new Random(2), 40_000));
    const better = await learn(log, options);
    expect(better).toMatchObject({ verdict: "better", improvement: { kind: "guaranteed" } });
    expect(better.improvement.lowerBound).toBeLessThan(0.1);
    const worse = await learn(log, { ...options, policy: policyOf({ ill: { wait: 1 } }) });
    expect(worse).toMatchObject({
      verdict: "worse",
      improvement: { kind: "guaranteed" },
      judgedOn: { heldOut: false },
    });
    expect(worse.improvement.upperBound).toBeGreaterThan(-0.1);
  });

  test("current practice is bounded by its episodes' own mean", async () => {
    const rows = stays(new Random(3), 17_000);
    const mean = rows.reduce((total, { reward }) => total + reward, 0) / 17_000;
    const logged = await learn(logFromRows(rows), { ...options, policy: "logged" });
    expect(logged.estimatedReturn).toBeCloseTo(mean, 12);
    expect(mean - logged.guaranteedReturn).toBeGreaterThan(1.645 * Math.sqrt(0.25 / 17_000));
    expect(mean - logged.guaranteedReturn).toBeLessThan(0.01);
  });

  test("rows that are cut off do not make episodes seem to end sooner", async () => {
    const log = logFromRows(stays(new Random(4), 30_000, (past) => past.length === 2));
    // With a discount, an ending that came too soon would show.
    const truth = (0.9 * 0.9 * 0.2) / (1 - 0.9 * 0.7);
    const learned = await learn(log, { discount: 0.9, rewardRange: [0, 1], policy: treat });
    expect(learned.historyTest.refuted).toBe(false);
    expect(learned.estimatedReturn).toBeCloseTo(truth, 1.6);
    expect(learned.guaranteedReturn).toBeLessThan(truth);
    await expect(learn(log, { discount: 0.9, method: "hoeffding" })).rejects.toThrow(/cut off/);
  });

  test("a horizon counts only its steps, and a time limit marked as terminated is no ending", async () => {
    const rows = stays(new Random(5), 20_000, (past) => past.length === 2);
    const marked = rows.map((row, i) => ({
      ...row,
      terminated: rows[i + 1]?.episode !== row.episode,
    }));
    for (const own of [rows, marked]) {
      const learned = await learn(logFromRows(own), { ...options, horizon: 3, policy: treat });
      expect(learned.historyTest.refuted).toBe(false);
      expect(learned.estimatedReturn).toBeCloseTo(0.9 * 0.2 * 1.7, 1.6);
      expect(learned.guaranteedReturn).toBeLessThan(0.9 * 0.2 * 1.7);
      expect(learned.verdict).toBe("better");
    }
  });

  test("the order of the rows changes nothing, and costs mirror rewards", async () => {
    const rows = stays(new Random(6), 500).map((row, time) => ({ ...row, time }));
    const clean = await learn(logFromRows(rows), options);
    const shuffled = await learn(logFromRows(new Random(1).shuffle([...rows])), options);
    const costs = rows.map(({ reward, ...row }) => ({ ...row, cost: -reward }));
    const mirrored = await learn(logFromRows(costs), { discount: 1, returnRange: [-1, 0] });
    const minimised = await learn(
      logFromRows(rows.map((row) => ({ ...row, reward: -row.reward }))),
      { discount: 1, returnRange: [-1, 0], agent: "min" },
    );
    for (const [other, sign] of [
      [shuffled, 1],
      [mirrored, -1],
      [minimised, -1],
    ]) {
      expect(other.improvement.lowerBound).toBeCloseTo(clean.improvement.lowerBound, 9);
      expect(other.guaranteedReturn).toBeCloseTo(sign * clean.guaranteedReturn, 6);
    }
  });

  test("an action that the log never took gets no verdict of better, and the worst in its guarantee", async () => {
    const learned = await learn(logFromRows(stays(new Random(7), 2000)), {
      ...options,
      policy: policyOf({ ill: { pray: 1 }, mending: { wait: 1 } }),
    });
    expect(learned).toMatchObject({ verdict: "not-shown", guaranteedReturn: 0 });
    expect(learned.improvement.lowerBound).toBeLessThan(-0.45);
    expect(learned.estimatedReturn).toBeCloseTo(learned.loggingReturn, 1);
  });
});

test("a range of returns allows for what was earned on the way", async () => {
  // The first step pays 5 of at most 5, so whatever follows may lose all of that.
  const rows = visits(
    2000,
    () => "first",
    (state) =>
      state === "first" ? { action: "go", reward: 5, next: "second" } : { action: "go", reward: 0 },
  );
  const { values, states } = await learn(logFromRows(rows), { discount: 1, returnRange: [0, 5] });
  expect(values[states.indexOf("second")]).toBeLessThan(0);
  expect(values[states.indexOf("first")]).toBeGreaterThan(4.8);
});

test("a logger that changes with time is not beaten by forgetting that", async () => {
  const wrong = await rate(20, async (random) => {
    const rows = visits(
      500,
      () => "poor",
      (state, past) => {
        const action = state === "poor" && past.length < 2 ? "invest" : "earn";
        const rich = state === "rich" || (action === "invest" && random.uniform() < 0.5);
        return {
          action,
          reward: state === "rich" ? 3 : Number(action === "earn"),
          next: rich ? "rich" : "poor",
          cut: past.length === 3,
        };
      },
    );
    return (await learn(logFromRows(rows), { discount: 1, horizon: 4 })).verdict === "better";
  });
  expect(wrong).toBe(0);
});

describe("a state that hides something", () => {
  test("history that predicts the next step voids the guarantee and the verdict", async () => {
    const random = new Random(1);
    const rows = visits(
      2000,
      () => (random.uniform() < 0.5 ? "young" : "old"),
      (state, past) => {
        const action = random.uniform() < 0.5 ? "treat" : "wait";
        if (state !== "ward") return { action, reward: 0, next: "ward" };
        return {
          action,
          reward: Number(
            random.uniform() <
              (past[0].state === "young" ? 0.7 : 0.5) + (action === "treat" ? 0.2 : 0),
          ),
        };
      },
    );
    const learned = await learn(logFromRows(rows), { discount: 1, returnRange: [0, 1] });
    expect(learned).toMatchObject({
      guarantee: "none",
      verdict: "not-shown",
      improvement: { kind: "none" },
    });
    expect(learned.whyUnguaranteed).toMatch(/the previous state predicts the reward/);
  });

  test("propensities undo a logger that treated the fit", async () => {
    const random = new Random(2);
    const rows = Array.from({ length: 20_000 }, () => {
      const fit = random.uniform() < 0.5;
      const usual = random.uniform() < 0.8;
      const treated = usual === fit;
      const reward = Number(random.uniform() < (fit ? 0.8 : 0.4) - (treated ? 0.1 : 0));
      return {
        state: "in",
        action: treated ? "treat" : "wait",
        reward,
        terminated: true,
        propensity: usual ? 0.8 : 0.2,
      };
    });
    const options = { discount: 1, rewardRange: [0, 1] };
    const treating = await learn(logFromRows(rows), {
      ...options,
      policy: policyOf({ in: { treat: 1 } }),
    });
    expect(treating).toMatchObject({
      verdict: "worse",
      estimator: "episodes",
      guarantee: "frequentist",
    });
    expect(treating.estimatedReturn).toBeCloseTo(0.5, 1.5);
    expect(treating.guaranteedReturn).toBeLessThan(0.5);
    expect(treating.guaranteedReturn).toBeGreaterThan(0.45);
    const learned = await learn(logFromRows(rows), options);
    expect([learned.verdict, learned.tabularPolicy.probabilities("in")]).toEqual([
      "better",
      { wait: 1 },
    ]);

    const wrong = rows.map((row) => ({ ...row, propensity: 0.2 }));
    await expect(learn(logFromRows(wrong), options)).rejects.toThrow(
      /far more often than its propensities say/,
    );
  });
});

test("advice names the close contest, and not a pair that was tried once", async () => {
  const bandit = (action, wins, count) =>
    [1, 0].map((reward) => ({
      state: "s",
      action,
      reward,
      terminated: true,
      count: reward ? wins : count - wins,
    }));
  const log = logFromRows([
    ...bandit("usual", 600, 1000),
    ...bandit("rival", 25, 40),
    ...bandit("poor", 100, 1000),
    ...bandit("once", 1, 1),
  ]);
  const { needs } = (await learn(log, { discount: 1 })).diagnose();
  expect(needs).toMatchObject([{ action: "rival", tries: 40 }]);
});
