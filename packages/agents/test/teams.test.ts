import { Random } from "@ballast-rl/core-mdp";
import { scoreFigures } from "@ballast-rl/core-mdp/statistics";
import { describe, expect, test } from "vitest";
import { lanesOf, matrixGame, recall } from "../../../tooling/testing/teams.js";
import {
  decodePolicy,
  encodePolicy,
  maddpg,
  mappo,
  playTeam,
  qmix,
  scoreTeam,
  teamEpisodeActor,
  vdn,
} from "../src/index.js";
import { monotonicMixer } from "../src/qmix/mixer.js";
import { forwardEpisodes, forwardStep } from "../src/team/actor.js";
import { batchOf } from "../src/team/batch.js";
import { LambdaReturns } from "../src/team/lambda-returns.js";
import { playRound } from "../src/team/round.js";
import { nn } from "./tasks.js";

const SMALL = { hidden: [16], memory: 8, learningRate: 1e-2 };
const REPLAY = { ...SMALL, batchEpisodes: 16, targetRate: 0.2 };
const VALUES = { ...REPLAY, explorationSteps: 500 };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe.each([
  ["VDN", vdn, false, VALUES],
  ["QMIX", qmix, false, { ...VALUES, mixerWidth: 4, hyperWidth: 8 }],
  ["discrete MAPPO", mappo, false, SMALL],
  ["continuous MAPPO", mappo, true, SMALL],
  ["MADDPG", maddpg, true, { ...REPLAY, learningRate: 3e-3 }],
])("%s", (_, create, continuous, options) => {
  const envsOf = (seed) => lanesOf(8, new Random(seed), (random) => recall(random, { continuous }));
  const learnerOf = (seed, changes = {}) =>
    create(nn, envsOf(seed), { ...options, ...changes, random: new Random(seed) });

  test("learns to remember its cue, and its stored policy acts the same", () => {
    const learner = learnerOf(1, { decaySteps: 5000 });
    learner.advanceTo(4000);
    const { returns } = playTeam(learner.policy(), envsOf(9), {
      episodes: 8,
      random: new Random(0),
    });
    // Forgetting the cue earns 0.5.
    expect(mean(returns)).toBeGreaterThan(0.85);

    const stored = decodePolicy(nn, encodePolicy(learner.policy()));
    for (const [i, env] of envsOf(9).entries()) {
      const act = teamEpisodeActor(stored, new Random(0));
      const { observations } = env.step(act(env.reset(), env.actionMasks?.()));
      const { rewards } = env.step(act(observations, env.actionMasks?.()));
      expect(rewards[0] + rewards[1]).toBeCloseTo(returns[i], 5);
    }
  });

  test("resumes with the bits of an unbroken run", () => {
    const changes = create === mappo ? {} : { bufferEpisodes: 20 };
    const [unbroken, stopped, resumed] = [1, 1, 2].map((seed) => learnerOf(seed, changes));
    unbroken.advanceTo(200);
    stopped.advanceTo(90);
    resumed.state.set(stopped.state.get());
    resumed.advanceTo(200);
    expect(resumed.state.get()).toEqual(unbroken.state.get());
  });
});

test("QMIX's mixed value never falls as an agent's rises", () => {
  const random = new Random(1);
  const { mix } = monotonicMixer(
    nn,
    recall(random, { agents: 3 }),
    { mixerWidth: 5, hyperWidth: 7 },
    random,
  );
  const [values, states] = [nn.normal([200, 3], random), nn.normal([200, 4], random)];
  const slopes = nn.grad(() => mix(values, states).sum(), values);
  expect(slopes.min().item()).toBeGreaterThan(0);
});

test("a batch that packs episodes end to end gives each the outputs that it had alone", () => {
  const random = new Random(1);
  const envs = [7, 2, 3, 1].map((length) => recall(random.split(length), { length }));
  const { actor } = vdn(nn, envs, { ...SMALL, random }).policy();
  const episodes = playRound(envs, {
    actor,
    choose: (output, masks) => actor.greedy(output, masks),
  });
  const batch = batchOf(nn, episodes);
  expect(batch.live.shape).toEqual([8, 3]);
  expect(batch.live.sum().item()).toBe(13);

  let alone = 0;
  for (const { length, columns } of episodes) {
    const rows = nn.tensor(columns.observations.values, [length + 1, 1, 2, 2]);
    let state = nn.zeros([2, 8]);
    for (let step = 0; step < length; step++) {
      const next = forwardStep(actor.network, rows.select(0, step), state);
      state = next.state;
      alone += next.output.square().sum().item();
    }
  }
  const packed = forwardEpisodes(actor.network, batch.observations, batch.starts);
  expect(packed.square().sum([2, 3]).mul(batch.live).sum().item()).toBeCloseTo(alone, 4);
});

test("λ-returns stop at a termination, and keep the last value at a time limit", () => {
  const column = (...values) => ({ shape: [], values: Float32Array.from(values) });
  const batch = batchOf(
    nn,
    [0, 1].map((last) => ({
      length: 2,
      columns: { rewards: column(1, 2, 0), continues: column(1, last, 0) },
    })),
  );
  const values = nn.tensor([
    [9, 9],
    [4, 4],
    [8, 8],
  ]);
  const targets = new LambdaReturns(nn, { discount: 0.5, lambda: 0.25 }).targets(batch, values);
  expect([...targets.slice(0, 0, 2).toArray()]).toEqual([
    1 + 0.5 * (3 + 0.5),
    1 + 0.5 * (3 + 1.5),
    2,
    6,
  ]);
});

test("Theorem 4.2 of IBAL: a team's values are of the actions that it proposed", () => {
  const random = new Random(1);
  const flipping = {
    name: "flip",
    face: () => ({
      begin: (lanes, luck) => ({
        actions: (_, chosen) =>
          chosen
            .sub(
              nn
                .uniform([lanes, 1], luck)
                .less(0.25)
                .mul(nn.tensor([1, 0])),
            )
            .abs(),
      }),
    }),
  };
  // The row's action alone pays, so a sum of values is exact, and half of all returns are 1.
  const envs = lanesOf(64, random, (own) =>
    matrixGame(own, [
      [0, 0],
      [1, 1],
    ]),
  );
  const options = {
    ...REPLAY,
    memory: 0,
    batchEpisodes: 256,
    bufferEpisodes: 20_000,
    finalExploration: 1,
    decaySteps: 10_000,
  };
  const learner = vdn(nn, envs, { ...options, adversary: flipping, random });
  learner.advanceTo(12_000);
  const { output } = forwardStep(learner.policy().actor.network, nn.zeros([1, 2, 1]));
  expect(output.select(2, 1).sum().item() * Math.sqrt(0.5)).toBeCloseTo(0.75, 1);
});

test("a win rate has a binomial interval, and no lane count changes the episodes", () => {
  const winning = (random) => {
    const env = recall(random);
    return { ...env, step: (actions) => ({ ...env.step(actions), won: true }) };
  };
  const random = new Random(1);
  const policy = vdn(nn, recall(random), { random }).policy();
  const [one, three] = [1, 3].map((count) =>
    scoreTeam(policy, lanesOf(count, new Random(count), winning), { episodes: 5, random }),
  );
  expect(three).toEqual(one);
  expect(new Set(one.returns).size).toBeGreaterThan(1);
  expect(scoreFigures(one).at(-1)[1]).toBe("47.8% to 100%");
});

test("what does not suit a team is refused by its cause", () => {
  const random = new Random(1);
  const [env, smooth] = [recall(random), recall(random, { continuous: true })];
  expect(() => qmix(nn, smooth, { random })).toThrow(/need discrete actions/);
  expect(() => maddpg(nn, env, { random })).toThrow(/needs continuous actions/);
  expect(() => vdn(nn, [env, env], { random })).toThrow(/an environment of its own/);
  expect(() => vdn(nn, env, { random, adversary: "fgsm" })).toThrow(/an adversary/);
  expect(() => vdn(nn, env, { random, bufferEpisodes: 3 })).toThrow(/never hold a batch/);
  const policy = vdn(nn, env, { random }).policy();
  expect(() => playTeam(policy, recall(random, { agents: 3 }), { episodes: 1, random })).toThrow(
    /a team of 2, and .* a team of 3/,
  );
  const broken = {
    ...env,
    reset: () => [
      [0, Number.NaN],
      [0, 0],
    ],
  };
  expect(() => playTeam(policy, broken, { episodes: 1, random })).toThrow(
    /an observation of .*NaN/,
  );
  const stepping = (changes) => () =>
    playTeam(
      policy,
      { ...env, step: (actions) => ({ ...env.step(actions), ...changes }) },
      { episodes: 1, random },
    );
  expect(stepping({ terminated: [false, false] })).toThrow(/terminated = .* for the whole team/);
  expect(stepping({ terminated: false })).toThrow(/not ended after 10000 steps/);
  const opponent = { begin: () => ({ actions: (_, chosen) => nn.full(chosen.shape, 2) }) };
  expect(() => playTeam(policy, env, { episodes: 1, random, opponent })).toThrow(
    "Action 2 is not available to agent_0.",
  );
});
