import { playEpisodes, ppo } from "@ballast-rl/agents";
import { Actor, divergence } from "@ballast-rl/agents/seams";
import { box, evaluateNominal, mdpFromRows, multiDiscrete, Random } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import {
  envFor,
  lanesFor,
  linearPolicy,
  nn,
  randomPolicy,
} from "../../../tooling/testing/policies.js";
import { step } from "../../../tooling/testing/rows.js";
import {
  boundedDivergence,
  searchedDivergence,
} from "../../certification/src/regulariser/divergences.js";
import { atla, saPpo, worstDeception } from "../src/atla/index.js";
import { pgdAttack } from "../src/index.js";
import { atlaMethod, saPpoMethod } from "../src/methods.js";

describe("the exact adversary", () => {
  const discount = 0.9;
  const randomized = (rows) => ({ kind: "randomized", probabilities: rows.flat() });
  const closeTo = (values) => [...values].map((value) => expect.closeTo(value, 4));

  test.each([
    [
      [
        [1, 0],
        [0, 1],
      ],
      [10, 10],
      [0, 0],
    ],
    [
      [
        [0.5, 0.5],
        [0.5, 0.5],
      ],
      [5, 5],
      [5, 5],
    ],
    [
      [
        [0.8, 0.2],
        [0.3, 0.7],
      ],
      [7.67273, 7.49091],
      [2.56552, 2.49655],
    ],
  ])("values the two-state policy %j", (rows, natural, worst) => {
    const mdp = mdpFromRows(
      [0, 1].flatMap((state) =>
        [0, 1].map((action) => step(state, action, action, 1, Number(action === state))),
      ),
    );
    const valuesIf = (shown) => [
      ...worstDeception(mdp, randomized(rows), { discount, confusable: () => shown }).values,
    ];
    expect([valuesIf([]), valuesIf([0, 1])]).toEqual([closeTo(natural), closeTo(worst)]);
  });

  test("equals the worst of every deterministic adversary, on random models", () => {
    const states = [0, 1, 2];
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random(seed);
      const outcomes = (state, action) =>
        [...random.dirichlet([1, 1, 1])].map((chance, next) =>
          step(state, action, next, chance, random.normal()),
        );
      const mdp = mdpFromRows(
        states.flatMap((state) => [0, 1].flatMap((action) => outcomes(state, action))),
      );
      const rows = states.map(() => [...random.dirichlet([1, 1])]);
      const shown = states.map((state) =>
        states.filter((other) => other === state || random.uniform() < 0.6),
      );
      const adversaries = shown[0].flatMap((a) =>
        shown[1].flatMap((b) => shown[2].map((c) => [a, b, c])),
      );
      const all = adversaries.map(
        (seen) =>
          evaluateNominal(mdp, randomized(seen.map((state) => rows[state])), { discount }).values,
      );
      const found = worstDeception(mdp, randomized(rows), {
        discount,
        confusable: (state) => shown[state],
      });
      expect([...found.values]).toEqual(
        closeTo(states.map((state) => Math.min(...all.map((values) => values[state])))),
      );
      const own = randomized([...found.policy.actions].map((state) => rows[state]));
      expect([...evaluateNominal(mdp, own, { discount }).values]).toEqual(closeTo(found.values));
    }
  });

  test("names an action that the true state lacks", () => {
    const mdp = mdpFromRows([step("a", "x", "b", 1, 0), step("b", "y", "a", 1, 0)]);
    const policy = { kind: "deterministic", actions: [0, 1] };
    expect(() => worstDeception(mdp, policy, { discount, confusable: () => ["b"] })).toThrow(
      /takes action "y", which the true state "a" lacks/,
    );
  });
});

describe("the regulariser", () => {
  const minibatchOf = ({ actor }, features) => ({
    actor,
    features,
    sequence: {},
    output: actor.network.forward(features).output,
  });

  test("is exact for a linear mean, and twice the KL", () => {
    const minibatch = minibatchOf(
      linearPolicy([[1], [-2]], "mean", { logStd: [Math.log(0.5)] }),
      nn.tensor([[0.4, 1]]),
    );
    for (const crownShare of [0, 0.5, 1])
      expect(boundedDivergence(minibatch, 0.1, crownShare).item()).toBeCloseTo(0.36, 4);
    const { actor, output } = minibatch;
    expect(
      actor
        .distribution(output)
        .kl(actor.distribution(output.add(0.3)))
        .item(),
    ).toBeCloseTo(0.18, 5);
  });

  test.each(["mean", "logits"])(
    "of a %s head is bounded above every search and every corner",
    (head) => {
      const random = new Random(1);
      for (const radius of [0.05, 1]) {
        const minibatch = minibatchOf(randomPolicy(head), nn.normal([200, 3], random));
        const { actor, features, output } = minibatch;
        const searched = searchedDivergence(minibatch, radius, random);
        const corner = divergence(
          actor,
          output,
          actor.network.forward(features.add(nn.normal([200, 3], random).sign().mul(radius)))
            .output,
        );
        expect(
          boundedDivergence(minibatch, radius, 1).sub(searched.maximum(corner)).min().item(),
        ).toBeGreaterThanOrEqual(0);
        expect(searched.min().item()).toBeGreaterThan(-1e-6);
        if (radius === 1) expect(searched.mean().item()).toBeGreaterThan(corner.mean().item());
      }
    },
  );
});

test("the regulariser bounds the summed KL of multi-discrete choices, and nearly meets it", () => {
  // Each choice is even, and x moves its two logits apart, so its KL is ln cosh x.
  const spec = {
    observationSpace: box([-1], [1]),
    actionSpace: multiDiscrete([2, 1, 2, 2]),
    layers: [{ kind: "linear", outputs: 7, activation: "identity" }],
    head: "logits",
    scalesActions: false,
  };
  const actor = new Actor(nn, spec);
  actor.parameters["0.weight"].assign([1, -1, 0, 1, -1, -1, 1]);
  actor.parameters["0.bias"].assign(Array(7).fill(0));
  const [features, output] = [nn.zeros([1, 1]), nn.zeros([1, 7])];
  const ratio =
    boundedDivergence({ actor, features, output }, 0.2, 0).item() /
    (2 * 3 * Math.log(Math.cosh(0.2)));
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeLessThan(1.01);
});

/** Both entries tell the sign to name. The first is surer, but so small that an attack can flip it. */
const SPACES = linearPolicy(
  [
    [0, 0],
    [0, 0],
  ],
  "logits",
);
const TASK = {
  length: 4,
  draw(random) {
    const sign = 2 * random.integer(2) - 1;
    return [0.2 * sign, random.uniform() < 0.8 ? sign : -sign];
  },
  pay: (action, [first]) => Number(first > 0 === (action === 1)),
};
const make = (random) => envFor(SPACES, random, TASK);
const SMALL = { hidden: [8], rolloutSteps: 128, epochs: 4, learningRate: 0.01, discount: 0 };
const withEnv = (create) => (options) =>
  create(nn, make(options.random.split("env").split(0)), options);
const [PPO, SA_PPO, ATLA] = [withEnv(ppo), withEnv(saPpo), (options) => atla(nn, make, options)];

test.each([
  ["PPO does not", PPO, {}, false],
  ["SA-PPO does", SA_PPO, { epsilon: 0.4, regularization: 0.3, rampSteps: 2000 }, true],
  ["ATLA does", ATLA, { epsilon: 0.4, adversaryLearningRate: 0.01 }, true],
])("%s learn to distrust an entry that can be flipped", (_, create, options, isRobust) => {
  const learner = create({
    ...SMALL,
    ...options,
    normalizeObservations: false,
    decaySteps: 10_000,
    random: new Random(1),
  });
  learner.advanceTo(8000);
  const attack = pgdAttack({ epsilon: 0.4 });
  const { returns } = playEpisodes(learner.policy(), lanesFor(SPACES, 50, TASK), {
    episodes: 200,
    random: new Random(2),
    attack,
  });
  const accuracy = returns.reduce((a, b) => a + b) / 800;
  if (isRobust) expect(accuracy).toBeGreaterThan(0.72);
  else expect(accuracy).toBeLessThan(0.3);
});

test.each([
  ["SA-PPO with κ = 0", SA_PPO, { regularization: 0 }],
  ["ATLA with ε = 0", ATLA, { epsilon: 0, regularization: 1 }],
])("%s is PPO", (_, create, options) => {
  const [robust, plain] = [
    create({ ...SMALL, ...options, random: new Random(1) }),
    PPO({ ...SMALL, random: new Random(1) }),
  ].map((learner) => {
    learner.advanceTo(400);
    const { actor } = learner.policy();
    return [
      actor.normalizer.std,
      ...Object.values(actor.parameters).map((weights) => weights.toArray()),
    ];
  });
  expect(robust).toEqual(plain);
});

test("ATLA's ball is measured by true observations, however large it is", () => {
  const learner = ATLA({ ...SMALL, epsilon: 3, random: new Random(1) });
  learner.advanceTo(640);
  expect([...learner.policy().actor.normalizer.std]).toEqual([
    expect.closeTo(0.2, 1),
    expect.closeTo(1, 1),
  ]);
});

test.each([
  ["SA-PPO", SA_PPO, { rampSteps: 500 }],
  ["ATLA", ATLA, { envs: 2, rolloutSteps: 48 }],
  [
    "ATLA with memory and the regulariser",
    ATLA,
    { memory: 4, sequenceLength: 8, regularization: 0.3, rampSteps: 0 },
  ],
])("%s resumes exactly", (_, create, options) => {
  expectExactResume((seed) => create({ ...SMALL, ...options, random: new Random(seed) }), 604);
});

test.each([
  ["SA-PPO", SA_PPO, saPpoMethod],
  ["ATLA", ATLA, atlaMethod],
])("%s regularises a short run in full, and only its method ramps", (_, create, method) => {
  const divergenceWith = (options) => {
    const learner = create({ ...SMALL, regularization: 0.1, ...options, random: new Random(1) });
    learner.advanceTo(128);
    return learner.metrics().divergence;
  };
  const { rampSteps } = method.preset({}, {}).options;
  expect(rampSteps).toBe(75_000);
  expect(divergenceWith({})).toBe(divergenceWith({ rampSteps: 0 }));
  expect(divergenceWith({})).toBeGreaterThan(100 * divergenceWith({ rampSteps }));
});
