import { decodePolicy, dqn, encodePolicy, playEpisodes } from "@ballast-rl/agents";
import { Random } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import {
  envFor,
  lanesFor,
  linearPolicy,
  nn,
  randomPolicy,
} from "../../../tooling/testing/policies.js";
import {
  budgetedApgdAttack,
  budgetedPgdAttack,
  camp,
  campLosses,
  gaussianDqn,
  noisyDqn,
} from "../src/camp/index.js";

describe("the losses", () => {
  const [primary, reference] = [
    nn.variable([
      [2, 1],
      [0, 3],
      [1, 0.5],
    ]),
    nn.variable([
      [1, 0],
      [0, 2],
      [0, 1],
    ]),
  ];

  test.each([
    ["released", 0.44531, 1],
    ["paper", 0.60934, 2 / 3],
  ])(
    "of the %s have their worked values, and leave the reference alone",
    (form, imitation, hinge) => {
      const { value, gradient } = nn.valueAndGrad(
        () => {
          const losses = campLosses(primary, reference, form);
          return { ...losses, loss: losses.imitation.add(losses.hinge) };
        },
        { primary, reference },
      );
      expect([value.imitation.item(), value.hinge.item()]).toEqual([
        expect.closeTo(imitation, 5),
        expect.closeTo(hinge, 5),
      ]);
      expect(gradient.reference.abs().max().item()).toBe(0);
    },
  );

  test("penalise the batch's range, so that stretching the outputs gains nothing", () => {
    const gradient = nn.grad(() => campLosses(primary, reference).hinge, primary);
    expect(gradient.mul(primary).sum().item()).toBeCloseTo(1, 5);
  });

  test.each(["released", "paper"])("of the %s ignore a masked action", (form) => {
    const padded = (x) =>
      nn.tensor(Array.from({ length: 3 }, (_, i) => [...x.toArray().slice(2 * i, 2 * i + 2), 50]));
    const masked = campLosses(
      padded(primary),
      padded(reference),
      form,
      nn.tensor(Array(3).fill([1, 1, 0])),
    );
    const plain = campLosses(primary, reference, form);
    for (const name of ["imitation", "hinge"])
      expect(masked[name].item()).toBeCloseTo(plain[name].item(), 5);
  });
});

/** The sign of a number near 100 is to be named, and lasts for an episode. */
function signs(random) {
  let sign = 0;
  const env = envFor(linearPolicy([[1, 0]], "values"), random, {
    length: 6,
    draw: () => [100 + sign],
    pay: (action, [seen]) => Number(seen > 100 === (action === 1)),
  });
  return {
    ...env,
    reset() {
      sign = 2 * random.integer(2) - 1;
      return env.reset();
    },
    state: {
      get: env.state.get,
      set(values) {
        sign = values[1] - 100;
        env.state.set(values);
      },
    },
  };
}

const BASE = {
  hidden: [16],
  batchSize: 32,
  learningRate: 3e-3,
  discount: 0.5,
  warmupSteps: 100,
  targetRate: 0.05,
  explorationSteps: 500,
};
const SMALL = { ...BASE, sigma: 1.5, frames: 4, validateEvery: 300, validationEpisodes: 40 };

describe.each([
  ["CAMP", camp, {}],
  ["CAMP with the paper's losses", camp, { losses: "paper", robustnessWeight: 0.1 }],
  ["two-stage CAMP", camp, { referenceSteps: 350 }],
  ["Gaussian DQN", gaussianDqn, {}],
  ["NoisyNet DQN", noisyDqn, {}],
])("%s", (_, create, options) => {
  const learnerOf = (seed) => create(nn, signs, { ...SMALL, ...options, random: new Random(seed) });

  test("learns to use its frames against the noise, and its file does the same", () => {
    const learner = learnerOf(1);
    learner.advanceTo(options.referenceSteps ? 1200 : 3000);
    const policy = decodePolicy(nn, encodePolicy(learner.policy()));
    const envs = Array.from({ length: 50 }, (_, i) => signs(new Random(i)));
    const { returns } = playEpisodes(policy, envs, {
      episodes: 3000,
      random: new Random(9),
      noise: { sigma: 1.5 },
    });
    // One frame can earn at most 6 Φ(1 / 1.5) = 4.49.
    expect(returns.reduce((a, b) => a + b) / returns.length).toBeGreaterThan(4.65);
    expect(policy.about.sigma).toBe("1.5");
  });

  test("resumes exactly", () => expectExactResume(learnerOf, 800));
});

test("without noise, frames or validation, Gaussian DQN is DQN", () => {
  const options = { ...BASE, normalizeObservations: false, random: new Random(1) };
  const learners = [
    gaussianDqn(nn, signs, { ...options, sigma: 0, validateEvery: 0 }),
    dqn(nn, signs(new Random(1).split("env")), options),
  ];
  const [smoothed, plain] = learners.map((learner) => {
    learner.advanceTo(300);
    return Object.values(learner.policy().actor.parameters).map((weights) => weights.toArray());
  });
  expect(smoothed).toEqual(plain);
});

test("the second stage starts from the reference, and leaves it frozen", () => {
  const learner = camp(nn, signs, {
    ...SMALL,
    referenceSteps: 200,
    validateEvery: 100,
    random: new Random(1),
  });
  const weightsOf = (name) =>
    learner.state.get()[
      Object.keys(learner.state.get()).find(
        (key) => key.includes(name) && key.endsWith("online/0.weight"),
      )
    ];
  learner.advanceTo(200);
  expect(learner.metrics()).not.toHaveProperty("bestValidationReturn");
  const frozen = weightsOf("reference");
  expect(weightsOf("primary")).toEqual(frozen);
  learner.advanceTo(300);
  expect(weightsOf("reference")).toEqual(frozen);
  expect(weightsOf("primary")).not.toEqual(frozen);
});

describe.each([budgetedPgdAttack, budgetedApgdAttack])("budgeted attack %#", (create) => {
  function stepsUnder(policy, attack, options) {
    const steps = [];
    playEpisodes(policy, lanesFor(policy, 8, options), {
      episodes: 8,
      random: new Random(1),
      attack,
      onStep: (step) => steps.push(step),
    });
    return steps;
  }

  test("buys the worst action that it can afford, and pays nothing for a failure", () => {
    // The second action takes over below 0, and the third, which is worth least, below −0.2.
    const policy = linearPolicy([[1, 0, -1]], "values", { bias: [0, 0, -0.2] });
    const actionsWith = (epsilon, options) =>
      stepsUnder(policy, create({ epsilon }), { length: 3, draw: () => [0.3], ...options })
        .filter(({ episode }) => episode === 0)
        .map(({ action, seen }) => (seen[0] === Math.fround(0.3) ? "unshifted" : action));
    expect(actionsWith(0.25)).toEqual(["unshifted", "unshifted", "unshifted"]);
    expect(actionsWith(0.38)).toEqual([1, "unshifted", "unshifted"]);
    expect(actionsWith(0.66)).toEqual([2, 1, "unshifted"]);
    expect(actionsWith(0.66, { mask: [1, 1, 0] })).toEqual([1, 1, 1]);
  });

  test("never asks for more than is left of an episode's budget", () => {
    const policy = randomPolicy("values", {
      first: [{ kind: "frames", count: 3 }],
      activation: "relu",
      seed: 3,
    });
    const attack = create({ epsilon: 3, stepSize: 0.1 });
    const excesses = [];
    const watched = {
      ...attack,
      perturb(scene, random) {
        const asked = attack.perturb(scene, random);
        excesses.push(asked.shift.norm(-1, { keepDims: true }).sub(scene.radii).max().item());
        return asked;
      },
    };
    const spent = Array(8).fill(0);
    for (const { episode, seen, observation } of stepsUnder(policy, watched, { length: 20 }))
      spent[episode] += observation.reduce(
        (total, value, i) => total + ((seen[i] - value) / policy.actor.normalizer.std[i]) ** 2,
        0,
      );
    expect(Math.max(...excesses)).toBeLessThan(1e-6);
    expect(Math.max(...spent)).toBeLessThan(9.0001);
    expect(Math.max(...spent)).toBeGreaterThan(7);
  });
});
