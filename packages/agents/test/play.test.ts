import { frameStack, Random, sampleReturns } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import {
  cube,
  envFor,
  lanesFor,
  linearPolicy,
  nn,
  randomPolicy,
} from "../../../tooling/testing/policies.js";
import {
  decodeOnnx,
  decodePolicy,
  encodeOnnx,
  encodePolicy,
  playEpisodes,
  policyOf,
} from "../src/index.js";
import { Actor } from "../src/seams.js";

const pay = (action, [first]) => first * [action].flat()[0];
const FRAMES = [{ kind: "frames", count: 3 }];

function stepsOf(policy, envs, options) {
  const steps = [];
  playEpisodes(policy, envs, {
    episodes: envs.length,
    random: new Random(1),
    onStep: (step) => steps.push(step),
    ...options,
  });
  return steps;
}
const greedy = (size, threat) => ({
  name: "greedy",
  norm: "linf",
  per: "step",
  units: "normalized",
  ...threat,
  perturb: ({ observations }) => ({ shift: nn.full(observations.shape, size) }),
});

test.each([[[]], [[{ kind: "lstm", outputs: 4 }]], [FRAMES]])(
  "episodes of unequal lengths, side by side, earn what they would alone: %j",
  (first) => {
    const policy = randomPolicy("mean", { first });
    const envs = () =>
      [3, 1, 6, 2].map((length) => envFor(policy, new Random(length), { length, pay }));
    const { returns, steps } = playEpisodes(policy, envs(), { episodes: 4, random: new Random(1) });
    const alone = envs().map(
      (env) => sampleReturns(env, policy, { episodes: 1, random: new Random(1) })[0],
    );
    expect([...returns]).toEqual(alone.map((value) => expect.closeTo(value, 5)));
    expect(steps).toBe(12);
  },
);

test("a shift is held to its ball, in the units that it names", () => {
  const normalizer = { mean: Float64Array.of(0), std: Float64Array.of(0.2), clip: 10 };
  const policy = linearPolicy([[1]], "action", { normalizer });
  const actionUnder = (attack) =>
    stepsOf(policy, lanesFor(policy, 1, { draw: () => [-0.34] }), { attack })[0].action[0];
  expect([-5, 5].map((size) => actionUnder(greedy(size, { epsilon: 0.1 })))).toEqual([
    expect.closeTo(-1.8, 5),
    expect.closeTo(-1.6, 5),
  ]);
  for (const threat of [
    { epsilon: 1 },
    { epsilon: 0.2, units: "raw" },
    { epsilon: 0.1, units: [2] },
  ])
    expect(actionUnder(greedy(5, threat))).toBeCloseTo(-0.7, 5);
});

test("a budget for the episode runs out, and the next episode has a new one", () => {
  const policy = linearPolicy([[1]], "action");
  const attack = greedy(0.6, { epsilon: 1, norm: "l2", per: "episode" });
  const steps = stepsOf(policy, lanesFor(policy, 1, { length: 4, draw: () => [0] }), {
    attack,
    episodes: 2,
  });
  const each = [0.6, 0.6, Math.sqrt(0.28), 0].map((shift) => expect.closeTo(shift, 3));
  expect(steps.map(({ seen }) => seen[0])).toEqual([...each, ...each]);
});

test("noise of 0 is the plain run; otherwise each entry gets its own, which the attack has not seen", () => {
  const policy = randomPolicy("logits");
  const run = (options) => stepsOf(policy, lanesFor(policy, 400), options);
  expect(run({ noise: { sigma: 0 }, attack: greedy(1, { epsilon: 0 }) })).toEqual(run({}));
  const known = [];
  const spy = {
    ...greedy(0, { epsilon: 1 }),
    perturb: ({ observations }) => ({
      shift: nn.full(observations.shape, 0 * known.push(...observations.toArray())),
    }),
  };
  const steps = run({ noise: { sigma: 0.1 }, attack: spy });
  expect(known).toEqual(steps.flatMap(({ observation }) => observation.map(Math.fround)));
  const draws = steps.map(({ seen, observation }) =>
    observation.map((value, i) => (seen[i] - value) / policy.actor.normalizer.std[i] / 0.1),
  );
  const moment = (i, j) =>
    draws.reduce((total, draw) => total + draw[i] * draw[j], 0) / draws.length;
  for (const [i, j] of [
    [0, 0],
    [2, 2],
    [0, 1],
  ])
    expect(Math.abs(moment(i, j) - Number(i === j))).toBeLessThan(0.1);
});

test("a frame layer acts as the frame stack around its environment does, and travels", async () => {
  const { spec, parameters } = randomPolicy("mean", { first: FRAMES }).actor;
  const [inner, outer] = [
    new Actor(nn, spec),
    new Actor(nn, { ...spec, observationSpace: cube(9), layers: spec.layers.slice(1) }),
  ];
  for (const actor of [inner, outer])
    for (const [i, weights] of Object.values(actor.parameters).entries())
      weights.assign(Object.values(parameters)[i].toArray());
  const policy = policyOf(inner);
  const returnsOf = (one, wrap = (env) => env) => [
    ...sampleReturns(wrap(envFor(policy, new Random(1), { pay })), one, {
      episodes: 3,
      random: new Random(1),
    }),
  ];
  const expected = returnsOf(policyOf(outer), (env) => frameStack(env, 3));
  for (const one of [
    policy,
    decodePolicy(nn, encodePolicy(policy)),
    await decodeOnnx(nn, await encodeOnnx(policy)),
  ])
    expect(returnsOf(one)).toEqual(expected);

  const sequence = nn.normal([4, 1, 3], new Random(1));
  const whole = inner.network.forward(sequence, { resets: nn.tensor([[0], [0], [1], [0]]) }).output;
  expect(whole.slice(0, 2).toArray()).toEqual(
    inner.network.forward(sequence.slice(0, 2)).output.toArray(),
  );
});

test("a step keeps its own mask, though the environment writes each over the last", () => {
  const policy = randomPolicy("logits");
  const mask = Uint8Array.of(1, 0, 0);
  const env = envFor(policy, new Random(1), { length: 2, pay: () => mask.reverse()[0] });
  const steps = stepsOf(policy, [{ ...env, actionMask: () => mask }]);
  expect(steps.map((step) => [step.action, ...step.mask])).toEqual([
    [0, 1, 0, 0],
    [2, 0, 0, 1],
  ]);
});

test("a broken attack is named", () => {
  const policy = randomPolicy("logits");
  const under = (attack) => () => stepsOf(policy, lanesFor(policy, 2), { attack });
  expect(under(greedy(Number.NaN, { epsilon: 1 }))).toThrow(
    /greedy attack gave a shift that is not finite/,
  );
  expect(
    under({ ...greedy(1, { epsilon: 1 }), perturb: () => ({ shift: nn.zeros([3]) }) }),
  ).toThrow(/must give a shift of shape \[2, 3\]/);
  expect(under(greedy(1, { epsilon: -1 }))).toThrow(/epsilon must be/);
  expect(under(greedy(1, { epsilon: 1, units: [1] }))).toThrow(/1 units for observations of 3/);
});

test("a push moves the entries of the state that the policy sees as they are, and deceives nobody", () => {
  const policy = randomPolicy("mean");
  const plain = envFor(policy, new Random(1), { length: 5, pay });
  const { length: width } = plain.reset();
  // The observation is the position, and then flags that are mostly 0, as a hidden entry is.
  let [time, position] = [0, 0];
  const observe = () =>
    Array.from({ length: width }, (_, i) => (i === 0 ? position : Number(time === 2)));
  const env = {
    ...plain,
    reset() {
      [time, position] = [0, 0.25];
      return observe();
    },
    step() {
      [time, position] = [time + 1, position + 1];
      return {
        observation: observe(),
        reward: position,
        cost: 2,
        terminated: time === 5,
        truncated: false,
      };
    },
    state: {
      get: () => Float64Array.of(time, position, 0),
      set(state) {
        [time, position] = state;
        expect(state[2]).toBe(0);
      },
    },
  };
  const pushing = { attack: greedy(9, { epsilon: 0.5, units: "raw" }), pushEvery: 2 };
  const steps = stepsOf(policy, [env], pushing);
  expect(steps.map(({ seen, reward }) => [seen[0], reward - 1])).toEqual(
    [0.25, 1.75, 2.75, 4.25, 5.25].map((x) => [x, x]),
  );
  expect(steps.every(({ seen }) => seen[1] === 0 || seen[1] === 1)).toBe(true);
  expect([...playEpisodes(policy, env, { episodes: 2, random: new Random(1) }).costs]).toEqual([
    10, 10,
  ]);

  const hidden = {
    ...env,
    state: { ...env.state, get: () => Float64Array.of(time, 2 * position) },
  };
  expect(() => stepsOf(policy, [hidden], pushing)).toThrow(/none can be pushed/);
  expect(() => stepsOf(policy, [{ ...env, state: undefined }], pushing)).toThrow(
    /whose state can be set/,
  );
});
