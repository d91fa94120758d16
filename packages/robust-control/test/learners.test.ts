import { ddpg, dqn, mpo, ppo, sac, td3 } from "@ballast-rl/agents";
import { settingsOf } from "@ballast-rl/agents/seams";
import { regularisedPpo, regularisedPpoOptions } from "@ballast-rl/certification/regulariser";
import { Random } from "@ballast-rl/core-mdp";
import { erm } from "@ballast-rl/risk-measures";
import { describe, expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import {
  crpo,
  ewok,
  prDdpg,
  prDqn,
  ramu,
  rappo,
  rasrAc,
  rcAc,
  rDdpg,
  rDqn,
  robustMpo,
  robustNac,
  robustSvg,
} from "../src/index.js";
import { drifting, nn, REPLAY, ROLLOUT, trained, weightsOf } from "./tasks.js";

const SMALL = { ...REPLAY, hidden: [8], batchSize: 8, trainEvery: 4 };
const STEPS = 160;
const modelsWith = (...gains) => ({
  get models() {
    return gains.map((gain, i) => drifting(new Random(i), true, gain));
  },
});
const over = (base) => (nn, env, options) => ewok(nn, env, { ...options, base });
const averse = (nn, env, options) => rasrAc(nn, env, { ...options, risk: erm(1) });
const plainSvg = (nn, env, options) => robustSvg(nn, env, { ...options, models: [], klWeight: 0 });
const saPpo = (nn, env, options) =>
  regularisedPpo(nn, [env], settingsOf(regularisedPpoOptions, options));
const regularised = (method) => (nn, env, options) =>
  method(nn, env, { ...options, regularization: 0.1, epsilon: 0.1 });

/** Name, learner, its base, whether actions are continuous, shared options, its idea on, and each way to turn it off. */
const METHODS = [
  ["EWoK over DQN", over("dqn"), dqn, false, SMALL, [{}], [{ candidates: 1 }, { tiltAfter: 1000 }]],
  ["EWoK over PPO", over("ppo"), ppo, false, ROLLOUT, [{}], [{ candidates: 1 }]],
  ["EWoK over SAC", over("sac"), sac, true, SMALL, [{}], [{ candidates: 1 }]],
  ["EWoK over TD3", over("td3"), td3, true, SMALL, [{}], [{ candidates: 1 }]],
  ["PR-DQN", prDqn, dqn, false, SMALL, [{}], [{ radius: 0 }]],
  ["PR-DDPG", prDdpg, ddpg, true, SMALL, [{}], [{ radius: 0 }]],
  ["R-DQN", rDqn, dqn, false, SMALL, [{ recentBatches: 7 }], [{ radius: 0 }]],
  ["R-DDPG", rDdpg, ddpg, true, SMALL, [{}], [{ radius: 0 }]],
  [
    "RAPPO",
    rappo,
    ppo,
    true,
    ROLLOUT,
    [
      { epsilon: 0.5 },
      { epsilon: 0.5, schedule: "constant", alpha: 0, searchSteps: 3 },
      { epsilon: 0.5, schedule: "linear", alpha: 1, scheduleSteps: 100 },
    ],
    [{ epsilon: 0 }, { schedule: "constant", alpha: 1 }],
  ],
  [
    "RA-SAPPO",
    regularised(rappo),
    regularised(saPpo),
    false,
    ROLLOUT,
    [{}],
    [{ schedule: "constant", alpha: 1 }],
  ],
  [
    "Robust MPO",
    robustMpo,
    mpo,
    true,
    SMALL,
    [
      Object.assign(modelsWith(0.1, 0.6), { klWeight: 0 }),
      Object.assign(modelsWith(0.1), { aggregate: "mean" }),
      { models: [], klWeight: 100 },
    ],
    [
      { models: [], klWeight: 0 },
      Object.assign(modelsWith(0.1), { aggregate: "mean", weights: [1, 0], klWeight: 0 }),
    ],
  ],
  [
    "Robust SVG",
    robustSvg,
    plainSvg,
    true,
    SMALL,
    [modelsWith(0.1)],
    [Object.assign(modelsWith(0.3, 0.3), { klWeight: 0 })],
  ],
  [
    "RAMU",
    ramu,
    mpo,
    true,
    SMALL,
    [{ costPerStep: 0.01 }, { sharedNoise: true }],
    [
      { successors: 1, epsilon: 0 },
      { successors: 5, epsilon: 0, sharedNoise: true },
    ],
  ],
  ["Robust NAC", robustNac, ppo, true, ROLLOUT, [{ radius: 0.1 }], [{ radius: 0 }]],
  [
    "RASR-AC",
    averse,
    ppo,
    true,
    ROLLOUT,
    [modelsWith(0.1, 0.6)],
    [{ models: [] }, modelsWith(0.3)],
  ],
  [
    "RC-AC",
    rcAc,
    ppo,
    true,
    ROLLOUT,
    [modelsWith(0.1), { models: [], budget: 0 }],
    [{ models: [] }, { models: [], budget: 1000 }],
  ],
  ["CRPO", crpo, mpo, true, SMALL, [{ costPerStep: 0 }, { adversaryChance: 0.2 }], [{}]],
];

describe.each(METHODS)("%s", (_, method, base, continuous, shared, on, off) => {
  function create(learner, options, seed = 1) {
    const random = new Random(seed);
    return learner(nn, drifting(random.split("env"), continuous), {
      ...shared,
      ...options,
      random,
    });
  }
  function distance(options) {
    const [own, plain] = [create(method, options), create(base)].map((one) =>
      weightsOf(trained(one, STEPS)),
    );
    return Math.max(...own.map((weight, i) => Math.abs(weight - plain[i])));
  }

  // Sums of several equal terms may round differently from one.
  test("equals its base learner with its idea off, and only then", () => {
    for (const options of off) expect(distance(options)).toBeLessThan(1e-6);
    for (const options of on) expect(distance(options)).toBeGreaterThan(1e-5);
  });

  test("resumes exactly", () => {
    for (const options of on) expectExactResume((seed) => create(method, options, seed), STEPS);
  });
});

describe("a method says what the environment lacks before it starts", () => {
  const random = new Random(1);
  const task = (changes) => ({ ...drifting(random.split("env"), true), ...changes });
  const stateless = task({ state: undefined });
  const free = task({
    step: () => ({ observation: [0, 0], reward: 0, terminated: true, truncated: false }),
  });
  test.each([
    [
      () => ewok(nn, stateless, { base: "sac", random }),
      /EWoK draws each step several times, so it needs .* state/,
    ],
    [() => ewok(nn, task(), { base: "mpo", random }), /base must be one of/],
    [() => ewok(nn, task(), { base: "ppo", memory: 4, random }), /without memory/],
    [() => ewok(nn, [free, free], { base: "ppo", random }), /separate ones/],
    [() => prDdpg(nn, stateless, { random }), /steps twice from each state/],
    [() => prDqn(nn, task(), { random }), /DQN needs discrete actions/],
    [() => rappo(nn, task(), { memory: 4, random }), /without memory/],
    [() => robustMpo(nn, task(), { models: [stateless], random }), /state can be read and set/],
    [() => robustMpo(nn, task(), { random }), /models must be a list/],
    [
      () => robustMpo(nn, task(), { models: [drifting(random, false)], random }),
      /other observations or actions/,
    ],
    [
      () => robustMpo(nn, task(), { models: [], aggregate: "mean", weights: [1, 2], random }),
      /must be 1 numbers/,
    ],
    [() => rcAc(nn, free, { models: [], budget: 1, random }), /steps have a cost/],
    [() => rasrAc(nn, task(), { models: [], random }), /must be a risk measure/],
    [() => ramu(nn, free, { costPerStep: 0.1, random }), /steps have a cost/],
    [() => ramu(nn, task(), { risk: erm(1), random }), /must be a distortion measure/],
  ])("%#", (start, message) => expect(start).toThrow(message));
});
