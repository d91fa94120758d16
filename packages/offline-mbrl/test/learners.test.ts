import { decodePolicy, encodePolicy } from "@ballast-rl/agents";
import { Random } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { describe, expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import * as library from "../src/index.js";
import * as methods from "../src/methods.js";
import { choiceData, modelOf, nn, SLIDER, sliderData, trained, weightsOf } from "./tasks.js";

const [offline, definitions] = [{ ...library }, { ...methods }];
const dynamics = await modelOf(SLIDER);
const PLAIN = { hidden: [16, 16], batchSize: 32, learningRate: 3e-3 };
const CRITICS = { ...PLAIN, discount: 0.5, targetRate: 0.05 };
const ACTORS = { ...CRITICS, actorLearningRate: 3e-3 };
const IMAGINING = {
  ...ACTORS,
  dynamics,
  rolloutEvery: 5,
  rolloutStarts: 8,
  rolloutLength: 2,
  roundsKept: 50,
};
const REGULARISED = {
  ...ACTORS,
  dynamics,
  referenceRate: 0.05,
  candidates: 6,
  successors: 1,
  rolloutLength: 5,
};
const OPTIONS = {
  bc: PLAIN,
  cql: { ...ACTORS, conservatism: 0.1, candidates: 2 },
  doublePessimismCql: { ...ACTORS, conservatism: 0.1, candidates: 2 },
  edac: { ...ACTORS, critics: 3, diversity: 0.01 },
  fqi: { ...CRITICS, candidates: 4, perturbation: 1 },
  rfqi: { ...CRITICS, candidates: 4, perturbation: 1 },
  mopo: IMAGINING,
  mobile: { ...IMAGINING, successors: 2 },
  micro: { ...IMAGINING, successors: 2 },
  mombo: IMAGINING,
  cbop: {
    ...ACTORS,
    dynamics,
    critics: 3,
    diversity: 0.01,
    horizon: 2,
    cloningSteps: 2,
    evaluationSteps: 8,
  },
  morel: {
    dynamics,
    discount: 0.5,
    hidden: [8],
    paths: 12,
    horizon: 5,
    cloningSteps: 5,
    stepSize: 0.2,
    solverSteps: 4,
  },
  rrpi: REGULARISED,
  pmdb: REGULARISED,
  phyb: { ...REGULARISED, k: 2, drawn: 2 },
};
/** From the options' defaults, so that a change of a preset does not move these tests. */
function create(method, changes = {}, seed = 1, data = SLIDER) {
  const defaults = parseOptions(definitions[`${method}Method`].options, {});
  return offline[method](nn, data, {
    ...defaults,
    ...OPTIONS[method],
    ...changes,
    random: new Random(seed),
  });
}

describe.each(Object.keys(OPTIONS))("%s", (method) => {
  test("resumes with the bits of an unbroken run", () => {
    expectExactResume((seed) => create(method, {}, seed), method === "morel" ? 4 : 16);
  });

  test("learns from random actions, with huge negative rewards and unscaled observations", () => {
    const saved = encodePolicy(trained(create(method), method === "morel" ? 15 : 500).policy());
    const push = (position) => decodePolicy(nn, saved).act([position, 7], new Random(1))[0];
    // The logged push is 5 on average, and the best is 10 from the left and 0 from the right.
    const [least, most] = method === "bc" ? [-1.5, 1.5] : [4, 10];
    expect(push(970) - push(1030)).toSatisfy((gap) => gap > least && gap <= most);
  });
});

test.each([
  ["doublePessimismCql", { radius: 0 }, "cql", {}],
  ["rfqi", { radius: 0 }, "fqi", {}],
  ["phyb", { k: 1, drawn: 3 }, "rrpi", {}],
  ["pmdb", { k: 1 }, "rrpi", {}],
  ["micro", { penalty: 0 }, "mopo", { penalty: 0 }],
  ["micro", { realShare: 1 }, "mopo", { realShare: 1 }],
  ["morel", { threshold: 1e30 }, "morel", { detector: "none", threshold: 0 }],
])("%s with %j is %s with %j", (method, off, base, plain) => {
  const steps = method === "morel" ? 2 : 10;
  const expected = weightsOf(trained(create(base, plain), steps));
  expect(weightsOf(trained(create(method, off), steps))).toEqual(expected);
  expect(
    weightsOf(trained(create(method, method === "morel" ? { threshold: 0.1 } : {}), steps)),
  ).not.toEqual(expected);
});

test.each([
  ["mopo", { penalty: 0 }, { penalty: 20 }],
  ["mobile", { penalty: 0 }, { penalty: 20 }],
  ["mombo", { penalty: 0 }, { penalty: 20 }],
  ["mombo", { penalty: 0, target: "paper" }, { penalty: 20, target: "paper" }],
  ["cbop", { caution: 0 }, { caution: 20 }],
  ["cbop", { caution: 0, weighting: "fixed" }, { caution: 5, weighting: "fixed" }],
  ["cbop", { level: 1, weighting: "quantile" }, { level: 0.01, weighting: "quantile" }],
  ["rrpi", { member: "random" }, { member: "worst" }],
])("%s has lower targets than with %j, given %j", (method, mild, harsh) => {
  const [higher, lower] = [mild, harsh].map(
    (changes) =>
      trained(create(method, { ...changes, batchSize: 512 }), method === "cbop" ? 11 : 1).metrics()
        .meanValue,
  );
  expect(lower).toBeLessThan(higher);
});

test("members that agree give one target, however noisy the task", async () => {
  const data = sliderData(1, 100, 20);
  const noisy = await modelOf(data);
  const alike = (await modelOf(data)).adopt(noisy, [0, 0, 0]);
  const [worst, best] = [1, 3].map(
    (k) => trained(create("pmdb", { dynamics: alike, k }, 1, data), 1).metrics().meanValue,
  );
  expect(worst / best).toBeCloseTo(1, 6);
});

test("bounded targets stay within what the logged rewards can add up to, whatever the penalty", () => {
  const meanValue = (options) =>
    trained(create("mopo", { penalty: 1e9, realShare: 0, ...options }), 1).metrics().meanValue;
  const floor = meanValue({});
  expect(meanValue({ penalty: 1e12 })).toBe(floor);
  expect(meanValue({ boundTargets: false })).toBeLessThan(100 * floor);
});

test("CBOP's targets are bounded too, whatever its caution", () => {
  const lossWith = (options) =>
    trained(create("cbop", { cloningSteps: 0, evaluationSteps: 0, ...options }), 1).metrics()
      .criticLoss;
  const atFloor = lossWith({ caution: 1e6 });
  expect(lossWith({ caution: 1e9 })).toBe(atFloor);
  expect(lossWith({ caution: 1e6, boundTargets: false })).toBeGreaterThan(100 * atFloor);
});

test("clamping targets erases negative values", () => {
  expect(
    trained(create("mobile", { clampTargets: true, realShare: 1 }), 1).metrics().meanValue,
  ).toBeGreaterThanOrEqual(0);
  expect(trained(create("mobile", { realShare: 1 }), 1).metrics().meanValue).toBeLessThan(-1000);
});

test.each(["cql", "doublePessimismCql", "rfqi"])(
  "%s with discrete actions beats the logged majority",
  (method) => {
    const data = choiceData(400, (random) => {
      const action = Number(random.uniform() < 0.4);
      return { state: 0, action, reward: action };
    });
    expectExactResume((seed) => create(method, {}, seed, data), 8);
    const choice = (name) =>
      trained(create(name, {}, 1, data), 300)
        .policy()
        .act([1, 0, 0], new Random(1));
    expect([choice(method), choice("bc")]).toEqual([1, 0]);
  },
);

test("CQL shuns an action that is never logged, though all logged ones are bad", () => {
  const data = choiceData(50, () => ({ state: 0, action: 1, reward: -1 }));
  const choice = (conservatism) =>
    trained(create("cql", { conservatism }, 1, data), 200)
      .policy()
      .act([1, 0, 0], new Random(1));
  expect([choice(1), choice(0)]).toEqual([1, 0]);
});

test("methods for continuous actions say what to use for discrete ones", () => {
  const data = choiceData(5, () => ({ state: 0, action: 1, reward: 1 }));
  for (const method of ["mopo", "edac", "cbop", "morel", "rrpi"])
    expect(() => create(method, {}, 1, data)).toThrow(/needs continuous actions.*CQL/);
  expect(() => create("phyb", { k: 5 })).toThrow(/from 1 to the 2 members, not 5/);
  expect(() => create("micro", { penalty: 1.5 })).toThrow(/from 0 to 1/);
});

test("every preset's model is one that can be fitted", async () => {
  for (const size of ["small", "large", "paper"]) {
    for (const method of ["mopo", "morel", "cbop", "rrpi"]) {
      const { dynamics: settings } = offline.offlinePresetFor(method, SLIDER, size);
      const options = { ...settings, random: new Random(1), signal: AbortSignal.abort("fitting") };
      await expect(offline.fitDynamics(nn, SLIDER, { ...options, hidden: [2] })).rejects.toBe(
        "fitting",
      );
    }
  }
});

test("every preset is one that its method takes", () => {
  for (const method of Object.keys(OPTIONS)) {
    for (const size of ["small", "large", "paper"]) {
      const name = method.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      const { options } = offline.offlinePresetFor(name, SLIDER, size);
      const model = OPTIONS[method].dynamics && { dynamics };
      const fitting = { ...options, ...model, hidden: [2], ...(method === "phyb" && { k: 3 }) };
      expect(offline[method](nn, SLIDER, { ...fitting, random: new Random(1) }).steps).toBe(0);
    }
  }
});
