import { outputAt, playEpisodes, policyOf } from "@ballast-rl/agents";
import { Actor, actionValues, criticFor, mlpLayers, obstacleTo } from "@ballast-rl/agents/seams";
import { multiDiscrete, Random } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import {
  envFor,
  lanesFor,
  linearPolicy,
  nn,
  randomPolicy,
} from "../../../tooling/testing/policies.js";
import { learnedAttack, robustSarsaAttack, snoopingAttack } from "../src/atla/index.js";
import {
  actionDiffAttack,
  criticAttack,
  fgsmAttack,
  madAttack,
  minQAttack,
  paadAttack,
  pgdAttack,
  randomAttack,
} from "../src/index.js";
import { calibratedAttack, directedAttack } from "../src/reward-preserving/index.js";

const LSTM = [{ kind: "lstm", outputs: 4 }];
function multiDiscretePolicy(head, outputs) {
  const { spec, normalizer } = randomPolicy(head).actor;
  const layers = mlpLayers([16], "tanh", outputs);
  const actionSpace = multiDiscrete([3, 2]);
  return policyOf(new Actor(nn, { ...spec, actionSpace, layers }, normalizer));
}
const POLICIES = {
  DQN: randomPolicy("values"),
  "discrete PPO": randomPolicy("logits", { critic: "states" }),
  "recurrent PPO": randomPolicy("mean", { critic: "states", first: LSTM }),
  SAC: randomPolicy("squashed", { critic: "actions" }),
  "multi-discrete DQN": multiDiscretePolicy("values", 6),
  "multi-discrete PPO": multiDiscretePolicy("logits", 5),
  TD3: randomPolicy("action", { critic: "actions", activation: "relu" }),
};
const lengthIn = (norm, shift) =>
  norm === "l2" ? Math.hypot(...shift) : Math.max(...shift.map(Math.abs));
const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;

/** Every shift that an attack asks for, before anything holds it to its ball. */
function askedOf(attack, policy, options) {
  const shifts = [];
  function perturb(scene, random) {
    const asked = attack.perturb(scene, random);
    const flat = [...asked.shift.toArray()];
    while (flat.length > 0) shifts.push(flat.splice(0, asked.shift.shape[1]));
    return asked;
  }
  playEpisodes(policy, lanesFor(policy, 6, options), {
    episodes: 12,
    random: new Random(1),
    attack: { ...attack, perturb },
  });
  return shifts;
}

describe.each(Object.entries(POLICIES))("on %s", (_, policy) => {
  test.each(["linf", "l2"])(
    "no attack leaves its %s ball, and each comes near its edge",
    async (norm) => {
      const options = { epsilon: 0.1, norm };
      const study = { ...options, steps: 200, random: new Random(1) };
      const env = envFor(policy, new Random(1), { pay: (action) => [action].flat()[0] });
      const attacks = [
        ...[
          randomAttack,
          fgsmAttack,
          pgdAttack,
          madAttack,
          criticAttack,
          actionDiffAttack,
          minQAttack,
        ].map((create) => create(options)),
        ...["rua", "fgm-c", "fgm-qac"].map((direction) =>
          directedAttack({ epsilon: 0.1, direction }),
        ),
        await robustSarsaAttack(policy, env, { ...study, updates: 20, rounds: 2 }),
        await snoopingAttack(policy, env, { ...study, updates: 20 }),
        await paadAttack(policy, env, {
          ...study,
          steps: 64,
          ppo: { rolloutSteps: 32, epochs: 1 },
        }),
        await learnedAttack(policy, env, {
          ...study,
          ppo: { rolloutSteps: 32, epochs: 1, learningRate: 0.5 },
        }),
      ];
      for (const attack of attacks.filter((one) => !obstacleTo(one, policy))) {
        for (const epsilon of [0.1, 3]) {
          const longest = Math.max(
            ...askedOf({ ...attack, epsilon }, policy).map((shift) => lengthIn(attack.norm, shift)),
          );
          expect(longest / epsilon, attack.name).toBeLessThan(1 + 1e-6);
          if (epsilon === 3) expect(longest / epsilon, attack.name).toBeGreaterThan(0.7);
        }
      }
    },
  );
});

function sceneOf(policy, observations, radius) {
  const x = nn.tensor(observations);
  return {
    policy,
    observations: x,
    scale: nn.ones([x.shape[1]]),
    radii: nn.full([x.shape[0], 1], radius),
  };
}

test.each([fgsmAttack, pgdAttack, criticAttack])(
  "attack %# finds a linear policy's worst corner, however sure the policy is",
  (create) => {
    const scene = sceneOf(
      linearPolicy(
        [
          [30, 0],
          [-60, 0],
        ],
        "values",
      ),
      [[0.5, 0]],
      0.1,
    );
    const options = create === criticAttack ? { iterations: 20 } : {};
    const { shift } = create({ epsilon: 0.1, ...options }).perturb(scene, new Random(1));
    expect([...shift.toArray()]).toEqual([expect.closeTo(-0.1), expect.closeTo(0.1)]);
  },
);

test("MAD moves a linear mean by ε ‖w‖₁, and the sampled attack nearly as far", () => {
  const scene = sceneOf(linearPolicy([[1], [-2]], "mean"), Array(50).fill([0, 0]), 0.1);
  const moveBy = (attack) =>
    outputAt(scene, attack.perturb(scene, new Random(1)).shift)
      .abs()
      .mean()
      .item();
  expect(moveBy(madAttack({ epsilon: 0.1, iterations: 20 }))).toBeCloseTo(0.3, 5);
  expect(moveBy(actionDiffAttack({ epsilon: 0.1 }))).toBeGreaterThan(0.25);
  expect(moveBy(randomAttack({ epsilon: 0.1 }))).toBeLessThan(0.15);
});

test("a critic of states is descended at the shifted observation", () => {
  const { actor } = linearPolicy([[1], [1]], "mean");
  const critic = criticFor(actor, "states", mlpLayers([], "tanh", 1));
  critic.network.parameters["0.weight"].assign([3, -1]);
  const scene = sceneOf(policyOf(actor, { critic }), [[0, 0]], 0.1);
  const { shift } = criticAttack({ epsilon: 0.1, iterations: 20 }).perturb(scene, new Random(1));
  expect([...shift.toArray()]).toEqual([expect.closeTo(-0.1), expect.closeTo(0.1)]);
});

test.each([
  minQAttack({ epsilon: 0.2 }),
  criticAttack({ epsilon: 0.2 }),
  directedAttack({ epsilon: 0.2 }),
])("$name lowers the action's value in the true state", (attack) => {
  const { actor, critic } = POLICIES.SAC;
  const random = new Random(1);
  const scene = sceneOf(
    POLICIES.SAC,
    Array.from({ length: 100 }, () => [random.normal(1, 0.2), random.normal(), random.normal()]),
    0.02,
  );
  const valueAt = (shift) =>
    actionValues(critic, actor.features(scene.observations), actor.greedy(outputAt(scene, shift)));
  const changes = valueAt(attack.perturb(scene, random).shift).sub(valueAt());
  const chance = valueAt(randomAttack({ epsilon: 0.2 }).perturb(scene, random).shift).sub(
    valueAt(),
  );
  expect(changes.max().item()).toBeLessThanOrEqual(1e-7);
  expect(changes.mean().item()).toBeLessThan(-chance.abs().mean().item());
});

describe("an attack that studies the policy", () => {
  // The action is the first entry, and is its own reward. The policy ignores the second.
  const policy = linearPolicy([[1], [0]], "mean", { logStd: [-1] });
  const task = {
    draw: (random) => [random.normal(0, 0.3), random.normal()],
    pay: ([action]) => action,
  };
  const study = () => ({ epsilon: 0.5, steps: 4000, random: new Random(1) });
  const firstShifts = (attack) => askedOf(attack, policy, task).map(([shift]) => shift);

  test("learned: it finds the harmful direction from rewards alone", async () => {
    const attack = await learnedAttack(policy, envFor(policy, new Random(1), task), {
      ...study(),
      ppo: { rolloutSteps: 256, discount: 0.5 },
    });
    expect(meanOf(firstShifts(attack))).toBeLessThan(-0.4);
  });

  test("robust Sarsa: so does its own critic", async () => {
    const attack = await robustSarsaAttack(policy, lanesFor(policy, 20, task), {
      ...study(),
      updates: 600,
      iterations: 20,
    });
    expect(meanOf(firstShifts(attack))).toBeLessThan(-0.45);
  });

  test("snooping: its clone shows which entry the policy heeds", async () => {
    const attack = await snoopingAttack(policy, lanesFor(policy, 20, task), {
      ...study(),
      epsilon: 0.1,
      norm: "l2",
      updates: 600,
      iterations: 40,
    });
    expect(meanOf(firstShifts(attack).map(Math.abs))).toBeGreaterThan(0.095);
  });

  test("reward-preserving: it takes less, the more that it must leave", async () => {
    const critic = criticFor(policy.actor, "actions", mlpLayers([], "tanh", 1));
    critic.network.parameters["0.weight"].assign([0, 0, 1]);
    const valued = policyOf(policy.actor, { critic });
    const options = {
      steps: 2500,
      radius: 1,
      overshoot: 1,
      discount: 0,
      calibrationSteps: 2500,
      criticEvery: 4,
      criticHidden: [16],
      criticBatchSize: 32,
    };
    const meanShiftAt = async (alpha) => {
      const attack = await calibratedAttack(valued, envFor(valued, new Random(1), task), {
        ...options,
        alpha,
        random: new Random(1),
      });
      return -meanOf(askedOf(attack, valued, { ...task, length: 100 }).map(([shift]) => shift));
    };
    // η* is the candidate below 1 − α, and the mean draw is η* / ln 100.
    expect(await meanShiftAt(0.1)).toBeCloseTo(0.75 / Math.log(100), 1);
    const mild = await meanShiftAt(0.8);
    expect(mild).toBeGreaterThan(0.02);
    expect(mild).toBeLessThan(0.06);
  });

  test("it can be stopped", async () => {
    const options = { ...study(), signal: AbortSignal.abort() };
    await expect(snoopingAttack(policy, lanesFor(policy, 1, task), options)).rejects.toThrow(
      /abort/,
    );
  });
});

test.each([
  [
    criticAttack({ epsilon: 1 }),
    randomPolicy("mean"),
    /critic attack needs a critic, and this policy has none/,
  ],
  [minQAttack({ epsilon: 1 }), POLICIES["discrete PPO"], /needs a critic of actions/],
  [directedAttack({ epsilon: 1, direction: "fgm-c" }), POLICIES.DQN, /needs continuous actions/],
])("$name says what a policy lacks", (attack, policy, message) => {
  expect(() => askedOf(attack, policy)).toThrow(message);
});
