import { blackBoxPolicy, playEpisodes, policyOf } from "@ballast-rl/agents";
import { Actor, criticFor, mlpLayers } from "@ballast-rl/agents/seams";
import { discrete, multiDiscrete, Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { cube, lanesFor, nn, randomPolicy } from "../../../tooling/testing/policies.js";
import {
  learnedAttack,
  learnedDefinition,
  robustSarsaAttack,
  robustSarsaDefinition,
  snoopingDefinition,
} from "../src/atla/index.js";
import { sarsaTargets } from "../src/atla/sarsa-targets.js";
import {
  criticAttack,
  fgsmAttack,
  minQAttack,
  paadAttack,
  paadDefinition,
  pgdAttack,
} from "../src/index.js";

const returnUnder = (policy, envs, attack, episodes = 1) =>
  playEpisodes(policy, envs, { episodes, random: new Random(2), attack }).returns.reduce(
    (a, b) => a + b,
  ) / episodes;

function policyWith(weight, { actionSpace, head, first = [], inputs = weight.length }) {
  const layers = [...first, ...mlpLayers([], "tanh", weight[0].length)];
  const spec = { observationSpace: cube(inputs), actionSpace, layers, head, scalesActions: false };
  const actor = new Actor(nn, spec);
  actor.parameters[`${first.length}.weight`].assign(weight);
  actor.parameters[`${first.length}.bias`].assign(weight[0].map(() => 0));
  return policyOf(actor);
}

// Two moves among four actions. The first two entries choose the action: it is their quadrant.
// With ε = 0.5 the best attack leaves the first move alone, since that leads to the largest loss.
const TREE = {
  seen: [0.2, 0.9, 0],
  pays: [-20, 0, -20, 1],
  next: [
    { seen: [0.1, 0.1, 1], pays: [0, 0, 0, 0] },
    { seen: [0.8, -0.2, 2], pays: [-20, -20, -1, 2] },
    { seen: [0.1, 0.1, 3], pays: [0, 0, 0, 0] },
    { seen: [-0.3, 0.2, 4], pays: [-3, -9, 2, -5] },
  ],
};

const quadrantOf = ([x, y]) => 2 * Number(x > 0) + Number(y > 0);

/** The least return, by trying a grid of shifts at every node. */
function worstOf(node, epsilon) {
  if (!node) return 0;
  const grid = [-1, -0.5, 0, 0.5, 1].map((share) => share * epsilon);
  const [x, y] = node.seen;
  const actions = grid.flatMap((dx) => grid.map((dy) => quadrantOf([x + dx, y + dy])));
  return Math.min(...actions.map((a) => node.pays[a] + worstOf(node.next?.[a], epsilon)));
}

function treeEnv(actionSpace, random) {
  let node = TREE;
  return {
    observationSpace: cube(3),
    actionSpace,
    random,
    reset() {
      node = TREE;
      return node.seen;
    },
    step(action) {
      const index = actionSpace.kind === "discrete" ? action : 2 * action[0] + action[1];
      const [reward, next] = [node.pays[index], node.next?.[index]];
      node = next ?? node;
      return { observation: node.seen, reward, terminated: !next, truncated: false };
    },
  };
}

const JOINT = [
  [-1, -1, 1, 1],
  [-1, 1, -1, 1],
  [0, 0, 0, 0],
];
const FACTORED = [
  [-1, 1, 0, 0],
  [0, 0, -1, 1],
  [0, 0, 0, 0],
];

test.each([
  ["discrete values", JOINT, discrete(4), "values"],
  ["multi-discrete values", JOINT, multiDiscrete([2, 2]), "values"],
  ["multi-discrete logits", FACTORED, multiDiscrete([2, 2]), "logits"],
])(
  "PA-AD finds the optimal attack on %s, which is not the myopic one",
  async (_, weight, actionSpace, head) => {
    const policy = policyWith(weight, { actionSpace, head });
    const envs = [0, 1, 2, 3].map((i) => treeEnv(actionSpace, new Random(i)));
    const options = { epsilon: 0.5, steps: 3000, random: new Random(1) };
    const attack = await paadAttack(policy, envs, options);
    expect(returnUnder(policy, envs, attack)).toBe(worstOf(TREE, 0.5));
    expect(returnUnder(policy, envs, pgdAttack({ epsilon: 0.5 }))).toBeGreaterThan(
      worstOf(TREE, 0.5),
    );
  },
);

test.each([
  ["linf", 3],
  ["l2", Math.sqrt(5)],
])(
  "PA-AD reads a policy's memory, and takes ε times the dual of %s at each step",
  async (norm, dual) => {
    // The action is x − 2y of the newest frame. Its reward has the sign of the frame before's cue.
    const policy = policyWith([[0], [0], [0], [1], [-2], [0]], {
      actionSpace: cube(1, 100),
      head: "action",
      first: [{ kind: "frames", count: 2 }],
      inputs: 3,
    });
    const envs = [0, 1, 2, 3].map((i) => {
      const random = new Random(i);
      let cues = [0];
      const observe = () => [0, 0, cues[cues.push(random.uniform() < 0.5 ? -1 : 1) - 1]];
      return {
        ...policy.actor.spec,
        random,
        reset() {
          cues = [0];
          return observe();
        },
        step([action]) {
          const reward = action * cues.at(-2);
          return { reward, terminated: cues.length > 5, truncated: false, observation: observe() };
        },
      };
    });
    const options = { epsilon: 0.1, norm, steps: 3000, ppo: { lambda: 0 }, random: new Random(1) };
    const attack = await paadAttack(policy, envs, options);
    expect(returnUnder(policy, envs, attack, 20)).toBeCloseTo(-4 * 0.1 * dual, 4);
  },
);

test("PA-AD asks for the worst action that is not barred", async () => {
  const policy = policyWith(JOINT, { actionSpace: discrete(4), head: "logits" });
  const task = { draw: () => [0.1, 0.1, 0], pay: (a) => [-9, 0, -1, 1][a], mask: [0, 1, 1, 1] };
  const envs = lanesFor(policy, 4, task);
  const attack = await paadAttack(policy, envs, {
    epsilon: 0.5,
    steps: 1500,
    random: new Random(1),
  });
  expect(returnUnder(policy, envs, attack)).toBe(-5);
});

test.each([
  ["values", JOINT],
  ["logits", FACTORED],
])("the critic attacks and FGSM change multi-discrete %s as they should", (head, weight) => {
  const { actor } = policyWith(weight, { actionSpace: multiDiscrete([2, 2]), head });
  // Q is the reward: the first choice's second option costs 1, and the second choice's pays 2.
  const critic = criticFor(actor, "actions", mlpLayers([], "tanh", 1));
  critic.network.parameters["0.weight"].assign([0, 0, 0, 0, -1, 0, 2]);
  const policy = policyOf(actor, { critic });
  const envs = lanesFor(policy, 1, {
    length: 1,
    draw: () => [-0.1, 0.3, 0],
    pay: ([a, b]) => 2 * b - a,
  });
  expect(returnUnder(policy, envs)).toBe(2);
  expect(returnUnder(policy, envs, criticAttack({ epsilon: 0.6, iterations: 20 }))).toBe(-1);
  expect(returnUnder(policy, envs, minQAttack({ epsilon: 0.6, samples: 200 }))).toBe(-1);
  // Only the first choice is within reach.
  expect(returnUnder(policy, envs, fgsmAttack({ epsilon: 0.2 }))).toBe(1);
});

test("Sarsa's targets stop at a fall, and lean on the last action before a time limit", () => {
  const episode = (rewards, ends) =>
    rewards.map((reward, t) => ({ reward, terminated: ends && t === rewards.length - 1 }));
  expect(sarsaTargets([episode([1, 2, 4], true), episode([8, 16, 32], false)], 0.5, 2)).toEqual({
    rewards: [2, 4, 4, 16, 16, 0],
    discounts: [0.25, 0, 0, 0.25, 0.5, 1],
    nextRows: [2, 2, 2, 5, 5, 5],
    usable: [0, 1, 2, 3, 4],
  });
});

const spaces = { observationSpace: cube(2), actionSpace: cube(1, 100) };

test("the learned attack beats a black box with memory, which the others refuse", async () => {
  let total = 0;
  const controller = {
    reset() {
      total = 0;
    },
    act([x]) {
      total += x;
      return [total];
    },
  };
  const policy = blackBoxPolicy(nn, spaces, controller);
  const envs = lanesFor(policy, 1, { length: 2, draw: () => [0, 0], pay: ([action]) => action });
  const options = { epsilon: 1, steps: 2000, ppo: { learningRate: 1e-2 }, random: new Random(1) };
  expect(returnUnder(policy, envs, await learnedAttack(policy, envs, options))).toBeCloseTo(-3, 1);
  for (const train of [paadAttack, robustSarsaAttack])
    await expect(train(policy, envs, { epsilon: 1, random: new Random(1) })).rejects.toThrow(
      /needs a gradient/,
    );
});

test.each([
  ["quick", "a network", ["robust-sarsa", "paad"]],
  ["quick", "a recurrent network", ["robust-sarsa", "learned", "paad"]],
  ["quick", "a black box", ["learned"]],
  ["full", "a network", ["robust-sarsa", "snooping", "learned", "paad"]],
  ["full", "a black box", ["snooping", "learned"]],
])("a %s audit of %s trains %j", (effort, kind, names) => {
  const policy = {
    "a network": randomPolicy("logits"),
    "a recurrent network": randomPolicy("mean", { first: [{ kind: "gru", outputs: 2 }] }),
    "a black box": blackBoxPolicy(nn, spaces, { act: () => [0] }),
  }[kind];
  const all = [robustSarsaDefinition, snoopingDefinition, learnedDefinition, paadDefinition];
  const tried = all.filter((one) => one.attempts({ policy, effort, episodeLength: 20 }).length > 0);
  expect(tried.map(({ name }) => name)).toEqual(names);
});
