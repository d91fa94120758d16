import {
  actionProbabilities,
  evaluateNominal,
  logFromRows,
  mdpFromRows,
  Random,
  readLog,
  sampleLog,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { garnet, riverSwim } from "@ballast-rl/core-mdp/domains";
import { describe, expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { normalDraws } from "../src/learn/index.js";
import { learn } from "./learn-alone.js";

const river = riverSwim.model();
const row = (state, action, nextState, reward, count = 1, terminated = false) => ({
  state,
  action,
  nextState,
  reward,
  count,
  terminated,
});
const GUARANTEED = [
  ["quantile"],
  ["rsvf"],
  ["bci"],
  ["bci", "linf"],
  ["weighted-bci"],
  ["weighted-bci", "linf"],
  ["hoeffding"],
  ["hoeffding", "linf"],
  ["weighted-hoeffding"],
  ["weighted-bernstein"],
];

/** What a learned policy earns in a model with the same ids, from the states that the log named. */
function earnedIn(truth, { mdp, policy, states }, discount) {
  const actions = truth.stateIds.map((id, state) => {
    const [action] = states.includes(id)
      ? Object.keys(actionProbabilities(mdp, policy, states.indexOf(id)))
      : [];
    return action === undefined
      ? truth.pairAction[truth.pairStart[state]]
      : truth.actionIds.indexOf(action);
  });
  const { values } = evaluateNominal(
    truth,
    { kind: "deterministic", actions },
    { discount, tolerance: 1e-9 },
  );
  return states.map((id) => values[truth.stateIds.indexOf(id)]);
}

/** The share of logs on which any state's promise is false. */
async function violationRate(count, discount, trial) {
  let violations = 0;
  for (let seed = 0; seed < count; seed++) {
    const { truth, log, options } = trial(new Random(seed), seed);
    const learned = await learn(log, { discount, ...options });
    violations += Number(
      earnedIn(truth, learned, discount).some(
        (earned, state) => earned < learned.values[state] - 1e-7,
      ),
    );
  }
  return violations / count;
}

describe("a promise at 70% is false at most three times in ten", () => {
  const small = (seed) => garnet.model({ states: 3, actions: 2, successors: 3, seed });

  test.each([...GUARANTEED.map(([method, norm]) => [method, norm ?? "l1"])])(
    "%s with %s",
    async (method, norm) => {
      const rate = await violationRate(40, 0.8, (random, seed) => {
        const truth = small(seed);
        return {
          truth,
          log: sampleLog(truth, { perPair: 10, random }),
          options: { method, norm, structure: truth, confidence: 0.7, random },
        };
      });
      expect(rate).toBeLessThanOrEqual(0.3);
    },
  );

  test("but not that of the mean model", async () => {
    const rate = await violationRate(100, 0.8, (random, seed) => ({
      truth: small(seed),
      log: sampleLog(small(seed), { perPair: 10, random }),
      options: { method: "mean" },
    }));
    expect(rate).toBeGreaterThan(0.45);
  });

  test.each(["quantile", "hoeffding"])(
    "%s on a short walk with noisy and missing rewards, and no structure",
    async (method) => {
      const rate = await violationRate(150, 0.5, (random, seed) => {
        const truth = small(seed);
        const rows = [];
        for (let state = 0; rows.length < 5 + 4 * seed; ) {
          const pair = truth.pairStart[state] + random.integer(2);
          const t = random.categorical(
            truth.probability,
            truth.rowStart[pair],
            truth.rowStart[pair + 1],
          );
          const reward =
            random.uniform() < 0.1 && rows.length > 0
              ? undefined
              : Number(random.uniform() < truth.reward[t]);
          rows.push(row(state, truth.pairAction[pair], truth.successor[t], reward));
          state = truth.successor[t];
        }
        return {
          truth,
          log: logFromRows(rows),
          options: { method, confidence: 0.7, rewardRange: [0, 1], rewardSource: "noisy" },
        };
      });
      expect(rate).toBeLessThanOrEqual(0.3);
    },
  );

  test.each(["quantile", "rsvf", "bci"])(
    "%s on few draws from a Normal posterior",
    async (method) => {
      const model = (mean) => {
        const win = 1 / (1 + Math.exp(-mean));
        return mdpFromRows([
          step(0, "bet", 0, win, 1),
          step(0, "bet", 1, 1 - win),
          step(1, "bet", 0, 1 - win),
          step(1, "bet", 1, win),
        ]);
      };
      const rate = await violationRate(300, 0.8, (random) => {
        const unknown = random.normal();
        const observations = [random.normal(unknown, 2), random.normal(unknown, 2)];
        const draws = normalDraws({
          priorMean: 0,
          priorDeviation: 1,
          observations,
          noise: 2,
          model,
          count: 40,
          random,
        });
        return {
          truth: model(unknown),
          log: logFromRows([row(0, "bet", 0, 1)]),
          options: { method, draws, confidence: 0.7 },
        };
      });
      expect(rate).toBeLessThanOrEqual(0.3);
      expect(rate).toBeGreaterThan(0.02);
    },
  );
});

test("the methods are in their proved order, and all reach the optimum with enough data", async () => {
  const log = sampleLog(river, { perPair: 100, random: new Random(1) });
  const vast = { ...log, count: log.count.map((count) => 1e10 * count) };
  const bounds = {};
  for (const [method, norm] of GUARANTEED) {
    const options = { method, norm, structure: river, discount: 0.95 };
    const learned = await learn(log, options);
    bounds[`${method}${norm ?? ""}`] = learned.guaranteedReturn;
    expect(learned.guaranteedReturn).toBeLessThan(learned.estimatedReturn);
    const { guaranteedReturn, mdp } = await learn(vast, options);
    expect(guaranteedReturn / solveNominal(mdp, { discount: 0.95 }).return).toBeCloseTo(1, 3);
  }
  expect(bounds.quantile).toBeGreaterThan(bounds.rsvf);
  expect(bounds.bcilinf / bounds.bci).toBeCloseTo(1, 6);
  expect(bounds["weighted-hoeffding"]).toBeGreaterThan(bounds["weighted-bernstein"]);
});

describe("an untidy log", () => {
  const options = { discount: 0.9, initial: "a", method: "mean" };

  test("a state seen only as a successor is the worst, unless episodes terminate there", async () => {
    const logWith = (terminated) => logFromRows([row("a", "go", "b", -1, 9, terminated)]);
    const open = await learn(logWith(false), options);
    expect([open.guaranteedReturn, ...open.values]).toEqual(
      [-10, -10, -10].map((value) => expect.closeTo(value, 6)),
    );
    expect(open.notes.join()).toMatch(/No action was tried in "b"/);
    expect((await learn(logWith(true), options)).guaranteedReturn).toBeCloseTo(-1, 9);
  });

  test("a start that the log lacks is the worst too, unless it is a slip for one that it has", async () => {
    const log = logFromRows([row("a", "go", "a", 1, 9), row("b", "go", "b", -1, 9)]);
    const { guaranteedReturn, notes } = await learn(log, {
      ...options,
      initial: { a: 0.75, new: 0.25 },
    });
    expect(guaranteedReturn).toBeCloseTo(0.75 * 10 - 0.25 * 10, 5);
    expect(notes.join()).toContain('No action was tried in "new"');
    await expect(learn(log, { ...options, initial: "A" })).rejects.toThrow('but "a" is');
  });

  test("an episode's end is not followed into the next one, but a time limit is no end", async () => {
    const read = (flags) =>
      readLog(`state,action,next_state,reward,done,truncated\na,go,a,1,${flags}\n`);
    const ended = await learn(await read("TRUE,0"), options);
    expect([ended.states, ended.guaranteedReturn]).toEqual([["a"], expect.closeTo(1, 6)]);
    expect((await learn(await read("1,yes"), options)).guaranteedReturn).toBeCloseTo(10, 5);
  });

  test("counts are as repeated rows", async () => {
    const rows = [
      row("a", "go", "a", 1, 30),
      row("a", "go", "b", 2, 10),
      row("b", "go", "a", 0, 20),
      row("b", "rest", "b", 9, 0),
    ];
    const repeated = rows.flatMap((one) =>
      Array.from({ length: one.count }, () => ({ ...one, count: 1 })),
    );
    const [first, second] = await Promise.all(
      [rows, repeated].map((own) =>
        learn(logFromRows(own), { discount: 0.9, rewardRange: [0, 2] }),
      ),
    );
    expect(first.values).toEqual(second.values);
    expect(first.guaranteedReturn).toBeGreaterThan(0);
    expect(first.improvement).toEqual(second.improvement);
  });

  test("a pair never tried promises only what its structure does", async () => {
    const structure = mdpFromRows([
      step("a", "safe", "end", 1, 3),
      step("a", "bold", "end", 0.5, 100),
      step("a", "bold", "pit", 0.5, 0),
    ]);
    const learned = await learn(logFromRows([row("a", "safe", "end", 3)]), {
      ...options,
      structure,
      method: "hoeffding",
    });
    expect(learned.guaranteedReturn).toBeCloseTo(3, 6);
    expect(actionProbabilities(learned.mdp, learned.policy, 0)).toEqual({ safe: 1 });
  });

  test("a transition never seen pays the lowest reward, and support that is read from the data promises nothing", async () => {
    const log = logFromRows([row("a", "go", "a", 1, 100), row("b", "go", "b", 1, 100)]);
    const promise = (more) => learn(log, { ...options, method: "hoeffding", ...more });
    expect((await promise({ rewardRange: [-50, 1] })).guaranteedReturn).toBeLessThan(0);
    expect(
      await promise({ rewardRange: [-50, 1], support: "observed", rewardSource: "log" }),
    ).toMatchObject({
      guarantee: "none",
      guaranteedReturn: expect.closeTo(10, 4),
    });
  });

  test("the default prior has a weight of 1 in all, and a given one has its weight on every state", async () => {
    const ring = logFromRows(
      Array.from({ length: 1500 }, (_, s) => row(s, 0, (s + 1) % 1500, 1, 1e6)),
    );
    const known = { discount: 0.9, method: "quantile", rewardRange: [0, 1], rewardSource: "log" };
    expect((await learn(ring, known)).guaranteedReturn).toBeGreaterThan(9.998);
    // Each step leaves the ring with a chance of about 1500 in a million.
    const { guaranteedReturn } = await learn(ring, { ...known, prior: 1 });
    expect(guaranteedReturn).toBeLessThan((1 - 0.0015) / (1 - 0.9 * (1 - 0.0015)));
    expect(guaranteedReturn).toBeGreaterThan(9.8);
  });

  test("the logging policy is scored in the log's own model", async () => {
    const log = sampleLog(river, { perPair: 50, random: new Random(2) });
    const learned = await learn(log, { discount: 0.95, structure: river, method: "quantile" });
    const { loggingReturn, bestLooking } = learned.diagnose();
    const even = { kind: "randomized", probabilities: new Array(12).fill(0.5) };
    expect(loggingReturn).toBeCloseTo(
      evaluateNominal(learned.mdp, even, { discount: 0.95 }).return,
      4,
    );
    expect(bestLooking).toBeCloseTo(solveNominal(learned.mdp, { discount: 0.95 }).return, 4);
  });
});

describe("a promise does not count on rewards that were never shown", () => {
  const structure = mdpFromRows([
    step("A", "go", "A", 0.5, 0),
    step("A", "go", "done", 0.5, 0),
    step("done", "stay", "done", 1, 0),
  ]);

  test.each([true, false])("in a loop that stands for the end (marked: %s)", async (marked) => {
    const log = logFromRows([row("A", "go", "A", 1, 500), row("A", "go", "done", 1, 500, marked)]);
    const options = {
      structure,
      rewardSource: "log",
      rewardRange: [0, 1],
      discount: 0.95,
      initial: "A",
    };
    const { guaranteedReturn } = await learn(log, options);
    expect(guaranteedReturn).toBeLessThan(1 / (1 - 0.95 / 2));
    expect(guaranteedReturn).toBeGreaterThan(1.7);
  });

  test("on a transition whose rewards are all missing, beside noisy ones", async () => {
    const log = logFromRows([
      row("A", "go", "A", 9, 2500),
      row("A", "go", "A", 11, 2500),
      row("A", "go", "B", undefined, 5000),
    ]);
    const options = { discount: 0, initial: "A", rewardRange: [-100, 11], method: "hoeffding" };
    for (const method of ["hoeffding", "spibb"])
      expect((await learn(log, { ...options, method })).guaranteedReturn).toBeLessThan(
        (10 - 100) / 2,
      );
  });

  test("in a loop of a structure without rewards, which may lose for ever", async () => {
    const log = logFromRows([row("A", "go", "A", 1, 500), row("A", "go", "done", 1, 500)]);
    const options = {
      structure,
      rewardSource: "noisy",
      rewardRange: [-1, 1],
      discount: 0.95,
      initial: "A",
    };
    expect((await learn(log, options)).guaranteedReturn).toBeLessThan(
      (1 - 0.475 * 20) / (1 - 0.475),
    );
  });

  test("in draws that disagree on them", async () => {
    const draws = [1, 2].map((reward) => mdpFromRows([step("A", "go", "A", 1, reward)]));
    await expect(
      learn(logFromRows([row("A", "go", "A")]), { discount: 0.9, draws }),
    ).rejects.toThrow(/draws differ in a reward of state "A"/);
  });
});

test("double pessimism replays the structure's rewards, from a state of any name", async () => {
  const learned = await learn(logFromRows([row("prototype", "go", "prototype", 5)]), {
    discount: 0.9,
    method: "double-pessimism",
    rewardSource: "structure",
    structure: mdpFromRows([step("prototype", "go", "prototype", 1, 1)]),
    initial: { prototype: 1 },
  });
  expect(learned.guaranteedReturn).toBeCloseTo(10, 6);
});

test.each([
  [
    [row(0, "left", 5, 0)],
    { structure: river },
    /line 1 does not fit the structure.*no way from state "0", action "left" to "5"/,
  ],
  [[row(0, "up", 0, 0)], { structure: river }, /has no action "up"/],
  [[row(0, 0, 0, 7)], { rewardRange: [0, 1] }, /line 1: the reward 7 is outside/],
  [[row(0, 0, 0)], {}, /has no rewards/],
  [[row(0, 0, 0, 1)], { discount: 1 }, /No episode of The log terminates/],
  [[row(0, 0, 0, 1)], { discount: 1, method: "bci" }, /needs a discount below 1/],
  [[row(0, 0, 0, 1)], { policy: "logged", method: "bci" }, /takes no method/],
  [[row(0, 0, 0), row(0, 0, 1, 1, 1, true)], {}, /no row that goes on has a reward/],
  [[row(0, "left", 0, 50)], { structure: river }, /line 1 refutes the structure/],
  [
    [row(0, 0, 0, 1, 1000)],
    { returnRange: [0, 1] },
    /about 10, which is outside --return-range 0,1/,
  ],
  [[row(0, 0, 0, 1)], { confidence: 95 }, /confidence must be between 0 and 1/],
  [[row(0, 0, 0, 1)], { radius: 0.1 }, /goes with the method double-pessimism/],
  [[row(0, 0, 0, 1)], { norm: "linf" }, /goes with the methods bci/],
  [[row(0, "left", 0, 5)], { draws: [river, river] }, /needs at least \d+ draws/],
])("bad input is named: %#", async (rows, options, message) => {
  await expect(learn(logFromRows(rows), { discount: 0.9, ...options })).rejects.toThrow(message);
});
