import {
  discrete,
  episodeActor,
  mdpEnv,
  mdpFromRows,
  Random,
  sampleReturns,
  solveNominal,
  train,
} from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { ddpg, decodePolicy, dqn, encodePolicy, mpo, ppo, sac, td3 } from "../src/index.js";
import {
  actionValues,
  bellmanTarget,
  dqnAgent,
  dqnOptions,
  offPolicyLearner,
  settingsOf,
} from "../src/seams.js";
import { LEARNERS, line, matching, nn, taskOf } from "./tasks.js";

describe.each(LEARNERS)("%s", (_, create, continuous, options) => {
  const learnerOf = (changes = {}, seed = 1) =>
    create(nn, matching(new Random(seed), continuous), {
      ...options,
      ...changes,
      random: new Random(seed).split("learner"),
    });

  test("learns from observations far from 0, and acts in the environment's units", async () => {
    const learner = learnerOf({ decaySteps: 3000 });
    await train(learner, { steps: 2500, every: 2500 });
    const random = new Random(9);
    const returns = sampleReturns(matching(random, continuous), learner.policy(), {
      episodes: 20,
      random,
    });
    // Ignoring the cue earns -1.5.
    expect(Math.min(...returns)).toBeGreaterThan(-0.3);

    const { actor, critic } = decodePolicy(nn, encodePolicy(learner.policy()));
    expect(critic?.of).toBe(create === dqn ? undefined : create === ppo ? "states" : "actions");
    if (critic?.of !== "actions") return;
    // The cue calls for 2, which is −0.6 to the network, rather than 8.
    const features = actor.features(
      nn.tensor([
        [100, 2],
        [100, 2],
      ]),
    );
    const [right, wrong] = actionValues(critic, features, nn.tensor([[-0.6], [0.6]])).toArray();
    expect(right - wrong).toBeGreaterThan(0.4);
  });

  test("resumes in mid-episode with the bits of an unbroken run, whatever was evaluated between", () => {
    const changes = { decaySteps: 400, ...("warmupSteps" in options && { bufferSize: 150 }) };
    const [unbroken, stopped, resumed] = [1, 1, 2].map((seed) => learnerOf(changes, seed));
    unbroken.advanceTo(400);
    stopped.advanceTo(50);
    const early = stopped.policy();
    const bytes = encodePolicy(early);
    sampleReturns(matching(new Random(5), continuous), early, {
      episodes: 2,
      random: new Random(5),
    });
    stopped.advanceTo(202);
    resumed.state.set(stopped.state.get());
    resumed.advanceTo(400);
    expect(resumed.state.get()).toEqual(unbroken.state.get());
    expect(resumed.metrics()).toEqual(unbroken.metrics());
    expect(encodePolicy(early)).toEqual(bytes);
    expect(encodePolicy(resumed.policy())).not.toEqual(bytes);
  });

  test("keeps no tensors from step to step, and refuses another learner's checkpoint", () => {
    const learner = learnerOf();
    learner.advanceTo(130);
    const { used } = nn.memory;
    learner.advanceTo(260);
    expect(nn.memory.used).toBe(used);
    expect(() => learnerOf({ hidden: [5] }).state.set(learner.state.get())).toThrow(
      /checkpoint is of another/,
    );
  });
});

test.each([
  [
    dqn,
    { hidden: [], learningRate: 0.02, warmupSteps: 100, targetRate: 0.1, explorationSteps: 4000 },
  ],
  [ppo, { hidden: [], learningRate: 0.02, rolloutSteps: 128 }],
])(
  "learner %# finds a model's optimal policy, and never takes an action that a state lacks",
  (create, options) => {
    // Every reward is negative, so the untouched value of a missing action would look best.
    const rows = [
      step(0, "a", 1, 1, -1),
      step(0, "b", 3, 1, -2.5),
      step(1, "b", 2, 1, -1),
      step(1, "c", 3, 1, -4),
      step(2, "c", 3, 1, -2),
    ];
    const mdp = mdpFromRows(rows, { initial: { 0: 0.5, 1: 0.5 } });
    const random = new Random(1);
    const learner = create(nn, mdpEnv(mdp, random), { ...options, discount: 1, random });
    learner.advanceTo(3000);
    const returns = sampleReturns(mdpEnv(mdp, random), learner.policy(), { episodes: 20, random });
    const { values } = solveNominal(mdp, { criterion: "total" });
    expect([...new Set(returns)].sort()).toEqual(
      [values[0], values[1]].map((value) => expect.closeTo(value, 5)),
    );
  },
);

test("exploration is uniform over the available actions", () => {
  const spaces = { observationSpace: line([0, 1]), actionSpace: discrete(3) };
  const agent = dqnAgent(
    nn,
    spaces,
    settingsOf(dqnOptions, { hidden: [], finalExploration: 0.1, random: new Random(1) }),
  );
  agent.actor.parameters["0.bias"].assign([2, 1, 0.5]);
  const counts = [0, 0, 0];
  for (let i = 0; i < 10_000; i++)
    counts[nn.scope(() => agent.explore(nn.zeros([1]), 1e6, nn.tensor([0, 1, 1])).item())]++;
  expect(counts).toEqual([0, expect.closeTo(9500, -2.2), expect.closeTo(500, -2.2)]);
});

test.each([
  [{ truncated: true }, 10],
  [{ terminated: true }, 1],
  [{ terminated: true, truncated: true }, 1],
])(
  "an episode that ends with %j has the target %d, from its own last observation",
  (flags, target) => {
    let episodes = 0;
    const env = taskOf(new Random(1), {
      observationSpace: line([0, 1000]),
      actionSpace: discrete(1),
      start: () => [100 * episodes++],
      move: ([x]) => ({ observation: [x + 1], reward: 1, ...(x === 1 && flags) }),
    });
    const seen = new Map();
    const settings = settingsOf(dqnOptions, {
      discount: 0.9,
      warmupSteps: 3,
      random: new Random(1),
    });
    const agent = dqnAgent(nn, env, settings, {
      target(batch, _, discount) {
        const targets = bellmanTarget(batch, (next) => nn.full([next.shape[0]], 10), discount);
        const [from, to, values] = [batch.observations, batch.nextObservations, targets].map(
          (column) => column.toArray(),
        );
        for (const [i, x] of from.entries()) seen.set(x, [to[i], values[i]]);
        return targets;
      },
    });
    offPolicyLearner(agent, env, settings).advanceTo(3);
    expect(Object.fromEntries(seen)).toEqual({ 0: [1, 10], 1: [2, target], 100: [101, 10] });
  },
);

test("only a recurrent policy can act on what it saw earlier", () => {
  function recall(random) {
    let cue = 0;
    return taskOf(random, {
      observationSpace: line([-1, 1], [0, 3]),
      actionSpace: discrete(2),
      start() {
        cue = random.integer(2);
        return [2 * cue - 1, 0];
      },
      move: ([, t], action) => ({
        observation: [0, t + 1],
        reward: Number(t === 2 && action === cue),
        terminated: t === 2,
      }),
    });
  }
  const [without, recurrent] = [0, 8].map((memory) => {
    const random = new Random(1);
    const envs = [0, 1, 2].map((i) => recall(random.split(i)));
    const learner = ppo(nn, envs, {
      memory,
      sequenceLength: 8,
      hidden: [16],
      rolloutSteps: 32,
      learningRate: 0.01,
      epochs: 4,
      random,
    });
    learner.advanceTo(4000);
    return sampleReturns(recall(random), learner.policy(), { episodes: 100, random }).reduce(
      (a, b) => a + b,
    );
  });
  expect(without).toBeLessThan(65);
  expect(recurrent).toBe(100);
});

test.each([false, true])(
  "PPO's first minibatch has the probabilities that it acted with (continuous: %s)",
  (continuous) => {
    const random = new Random(1);
    const envs = [5, 7].map((length) => matching(random.split(length), continuous, length));
    const learner = ppo(nn, envs, {
      memory: 4,
      sequenceLength: 4,
      rolloutSteps: 12,
      epochs: 1,
      learningRate: 0.1,
      random,
    });
    for (const steps of [24, 48, 72, 96]) {
      learner.advanceTo(steps);
      expect(Math.abs(learner.metrics().kl)).toBeLessThan(1e-6);
    }
  },
);

test("a minibatch of one leaves PPO's weights finite", () => {
  const learner = ppo(nn, matching(new Random(1), true), {
    rolloutSteps: 65,
    batchSize: 64,
    random: new Random(1),
  });
  learner.advanceTo(130);
  expect(episodeActor(learner.policy(), new Random(1))([100, 0])[0]).toEqual(expect.closeTo(5, -1));
});

test("a seam that adds nothing leaves the base learner's bits, and one that adds something does not", () => {
  const stateWith = (seams) => {
    const env = matching(new Random(1), false);
    const settings = settingsOf(dqnOptions, { warmupSteps: 10, random: new Random(1) });
    const learner = offPolicyLearner(dqnAgent(nn, env, settings, seams), env, settings);
    learner.advanceTo(30);
    return learner.state.get();
  };
  expect(stateWith({ target: bellmanTarget, criticPenalty: () => nn.tensor(0) })).toEqual(
    stateWith({}),
  );
  expect(stateWith({ target: (batch) => batch.rewards })).not.toEqual(stateWith({}));
});

const random = new Random(1);
const broken = (changes) => ({ ...matching(random, true), ...changes });
const stepping = (result) =>
  broken({ step: () => ({ observation: [100, 0], reward: 0, ...result }) });

test.each([
  ["DQN needs discrete actions", () => dqn(nn, matching(random, true), { random })],
  ["SAC needs continuous actions", () => sac(nn, matching(random, false), { random })],
  [
    "DDPG needs actions with finite bounds",
    () => ddpg(nn, broken({ actionSpace: line([0, Infinity]) }), { random }),
  ],
  ['Unknown option "critics"', () => ddpg(nn, matching(random, true), { critics: 2, random })],
  ["The option random is required.", () => td3(nn, matching(random, true), {})],
  [
    "samples must be a whole number of 2 or more, not 1.",
    () => mpo(nn, matching(random, true), { samples: 1, random }),
  ],
  [
    "7 does not divide 2048",
    () => ppo(nn, matching(random, true), { memory: 4, sequenceLength: 7, random }),
  ],
  [
    "several separate ones with the same spaces",
    () => ppo(nn, [matching(random, true), matching(random, false)], { random }),
  ],
  ["a reward of NaN", () => sac(nn, stepping({ reward: Number.NaN }), { random }).advanceTo(1)],
  [
    "Entry 1 of an observation is Infinity",
    () => ppo(nn, stepping({ observation: [0, Infinity] }), { random }).advanceTo(1),
  ],
  [
    "An observation must be 2 numbers, not 1 numbers.",
    () => ppo(nn, stepping({ observation: [0] }), { random }).advanceTo(1),
  ],
])("%s", (message, mistake) => {
  expect(mistake).toThrow(message);
});
