import {
  actionNoise,
  box,
  frameStack,
  multiDiscrete,
  observationNoise,
  Random,
  randomActions,
  requireAction,
  sampleReturns,
  spaceContains,
} from "@ballast-rl/core-mdp";
import { MultiCategorical } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import {
  ddpg,
  decodePolicy,
  dqn,
  encodePolicy,
  mappo,
  mpo,
  ppo,
  requireFit,
  sac,
  td3,
} from "../src/index.js";
import { divergence, usableMask } from "../src/seams.js";
import { dials, line, nn, taskOf } from "./tasks.js";

const SMALL = { hidden: [16], batchSize: 32, learningRate: 5e-3 };
const ROLLOUT = { ...SMALL, rolloutSteps: 64, epochs: 4 };

describe.each([
  ["PPO", ppo, ROLLOUT],
  ["recurrent PPO", ppo, { ...ROLLOUT, memory: 4, sequenceLength: 4 }],
  ["DQN", dqn, { ...SMALL, warmupSteps: 100, explorationSteps: 1000 }],
])("%s with multi-discrete actions", (_, create, options) => {
  test("learns the best available choices, and its file keeps them", () => {
    const random = new Random(1);
    const learner = create(nn, randomActions(dials(random), 0.1), { ...options, random });
    learner.advanceTo(1500);
    const policy = decodePolicy(nn, encodePolicy(learner.policy()));
    expect(policy.actor.spec.masked).toBe(true);
    // 2 + 1 + 3, less the 1 that the mask costs.
    expect([...sampleReturns(dials(random), policy, { episodes: 8, random })]).toEqual(
      Array(8).fill(5),
    );
    expect(() => requireFit(policy, dials(random, [4, 2, 3]))).toThrow(
      "its actions are choices among 3 × 2 × 4, and the environment's are choices among 4 × 2 × 3",
    );
    const continuous = { ...dials(random), actionSpace: line([0, 2], [0, 1], [0, 3]) };
    expect(() => requireFit(policy, continuous)).toThrow("the environment's are vectors of 3");
  });
});

test("PPO's head grows with the sum of the choices, and DQN states its limit", () => {
  const random = new Random(2);
  const env = dials(random, Array(40).fill(5));
  const learner = ppo(nn, env, { ...ROLLOUT, random });
  learner.advanceTo(64);
  const policy = learner.policy();
  expect(policy.actor.network.outputs).toBe(200);
  expect(spaceContains(env.actionSpace, policy.act([0], random))).toBe(true);
  expect(() => dqn(nn, dials(random, [33, 32]), { random })).toThrow(
    "up to 1024, and these have 1056. Use PPO.",
  );
});

test("what needs continuous actions refuses choices", () => {
  const random = new Random(3);
  for (const create of [sac, td3, ddpg, mpo])
    expect(() => create(nn, dials(random), { random })).toThrow(/are discrete\. Use DQN or PPO/);
  expect(() => actionNoise(dials(random), 0.1)).toThrow("Use random actions");
  const team = { ...dials(random), agents: ["a"], globalSpace: line([0, 1]) };
  expect(() => mappo(nn, team, { random })).toThrow("these are multi-discrete");
  expect(() => requireAction(multiDiscrete([3, 2]), [0.5, 1])).toThrow("whole numbers");
});

test("a factored distribution equals the joint one, enumerated", () => {
  const random = new Random(4);
  const [sizes, mask] = [
    [3, 1, 2],
    [1, 0, 1, 1, 1, 1],
  ];
  const [own, other] = [0, 1].map(() => mask.map(() => Math.fround(random.normal())));
  const actions = [0, 2].flatMap((a) => [0, 1].map((c) => [a, 0, c]));
  const [p, q] = [own, other].map((logits) => {
    const weights = actions.map(([a, , c]) => Math.exp(logits[a] + logits[3] + logits[4 + c]));
    return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
  });
  const mean = (f) => p.reduce((sum, weight, i) => sum + weight * f(i), 0);
  const [ours, theirs] = [own, other].map(
    (logits) => new MultiCategorical(nn.tensor(logits), sizes, nn.tensor(mask)),
  );
  for (const [i, action] of actions.entries())
    expect(ours.logProbability(nn.tensor(action)).item()).toBeCloseTo(Math.log(p[i]), 5);
  expect(ours.entropy().item()).toBeCloseTo(-mean((i) => Math.log(p[i])), 5);
  const kl = mean((i) => Math.log(p[i] / q[i]));
  expect(ours.kl(theirs).item()).toBeCloseTo(kl, 5);
  const { actor } = ppo(nn, dials(random, sizes), { random }).policy();
  const [x, y, available] = [own, other, mask].map((row) => nn.tensor([row]));
  expect(divergence(actor, x, y, available).item()).toBeCloseTo(2 * kl, 5);
});

test("a choice with nothing available is free, and leaves the others masked", () => {
  const space = multiDiscrete([2, 3]);
  expect([...usableMask(Uint8Array.of(0, 0, 0, 1, 0), space)]).toEqual([1, 1, 0, 1, 0]);
  expect(() => usableMask(Uint8Array.of(1, 1, 1, 1, 1, 1), space)).toThrow("5 numbers, not 6");
});

describe("observations with parts", () => {
  const random = new Random(5);
  const PARTS = [
    { name: "arm.joints", shape: [2, 2] },
    { name: "gear", shape: [], categories: [3] },
    { name: "goal", shape: [1] },
  ];
  const envWith = (parts) =>
    taskOf(random, {
      observationSpace: { ...box(Array(8).fill(-9), Array(8).fill(9)), ...(parts && { parts }) },
      actionSpace: line([-1, 1]),
      start: () => Array(8).fill(0),
    });
  const trainedIn = (env) => decodePolicy(nn, encodePolicy(ppo(nn, env, { random }).policy()));
  const policy = trainedIn(envWith(PARTS));

  test("a policy takes them by key, in any order", () => {
    const joints = [Float32Array.of(1, 2), [3, 4]];
    const flat = policy.act([1, 2, 3, 4, 0, 0, 1, 5], random);
    expect(policy.act({ goal: [5], gear: 2, arm: { joints } }, random)).toEqual(flat);
    expect(policy.act({ goal: [5], gear: 1, arm: { joints } }, random)).not.toEqual(flat);
    expect(() => policy.act({ gear: 2, arm: { joints } }, random)).toThrow('has no "goal"');
    expect(() => policy.act({ goal: [5], gear: 3, arm: { joints } }, random)).toThrow("0 to 2");
    expect(() => policy.act({ goal: [5, 6], gear: 0, arm: { joints } }, random)).toThrow("[1]");
  });

  test("a tuple is told from a row", () => {
    const tuple = trainedIn(
      envWith([5, 3].map((size, i) => ({ name: `${i}`, shape: [], categories: [size] }))),
    );
    expect(tuple.act([4, 0], random)).toEqual(tuple.act([0, 0, 0, 0, 1, 1, 0, 0], random));
  });

  test("another order is refused, behind wrappers too", () => {
    const reversed = envWith(PARTS.toReversed());
    const message = /arm.joints \[2, 2\] then .*gear \(one of 3\).*environment's are (0\.)?goal/;
    requireFit(policy, envWith(PARTS));
    requireFit(policy, envWith(undefined));
    expect(() => requireFit(policy, reversed)).toThrow(message);
    expect(() => requireFit(policy, observationNoise(reversed, 0.1))).toThrow(message);
    const stacked = trainedIn(frameStack(envWith(PARTS), 2));
    expect(() => requireFit(stacked, frameStack(reversed, 2))).toThrow(message);
  });
});
