import { encodePolicy, maddpg, mappo, opponentFor, playTeam, qmix, vdn } from "@ballast-rl/agents";
import { forwardStep } from "@ballast-rl/agents/seams";
import { Random, resolveMethod, trainMethod } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { lanesOf, recall } from "../../../tooling/testing/teams.js";
import { loadTeamEnv } from "../../envs/src/index.js";
import { atsa } from "../src/atsa/index.js";
import { ibal } from "../src/ibal/index.js";
import { atsaMethod, mappoMethod, qmixMethod } from "../src/methods.js";
import {
  disabledTeammates,
  ernie,
  paad,
  teamAtla,
  teamFgsm,
  teamNoise,
} from "../src/teams/index.js";

const nn = await createRuntime();
// The preset decays the learning rate over twice the steps when there is an adversary.
const SMALL = { hidden: [16], memory: 8, learningRate: 1e-2, decaySteps: 0 };
const DIRECTOR = { directorWidth: 16, directorLearningRate: 1e-2 };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const envsOf = (seed, task = {}) => lanesOf(8, new Random(seed), (random) => recall(random, task));
const learnerOf = (create, adversary, seed = 1, task = { continuous: create === maddpg }) =>
  create(nn, envsOf(seed, task), { ...SMALL, adversary, random: new Random(seed) });

const SHIFTS = [
  ["random", teamNoise, {}],
  ["fgsm", teamFgsm, {}],
  ["atla", teamAtla, DIRECTOR],
  ["paad", paad, DIRECTOR],
  ["atsa", atsa, DIRECTOR],
];

/** Plays against an opponent, and keeps each step's scene and what was made of it. */
async function watched(policy, adversary, task, steps = 200) {
  const random = new Random(3);
  const inner = await opponentFor(policy, envsOf(4, task), { adversary, steps, random });
  const log = [];
  const begin = (...given) => {
    const { observations, actions } = inner.begin(...given);
    return {
      observations(scene) {
        const seen = observations?.(scene) ?? scene.observations;
        log.push({ clean: scene.observations.toArray(), seen: seen.toArray() });
        return seen;
      },
      actions(scene, chosen) {
        const executed = actions?.(scene, chosen) ?? chosen;
        Object.assign(log.at(-1), { chosen: chosen.toArray(), executed: executed.toArray() });
        return executed;
      },
    };
  };
  return {
    log,
    ...playTeam(policy, envsOf(5, task), { episodes: 8, random, opponent: { begin } }),
  };
}

describe.each([[qmix], [maddpg]])("against %o", (create) => {
  const continuous = create === maddpg;

  test.each(SHIFTS)(
    "%s stays in its ball and the space, and only what was seen moves the memory",
    async (_, make, options) => {
      const task = { continuous, length: 4 };
      const policy = learnerOf(create, undefined, 1, task).policy();
      const { log } = await watched(policy, make({ ...options, epsilon: 0.3 }), task);
      const shifts = log.flatMap(({ clean, seen }) =>
        [...seen].map((value, i) => Math.abs(value - clean[i])),
      );
      expect(Math.max(...shifts)).toBeLessThan(0.3 + 1e-6);
      expect(Math.max(...shifts)).toBeGreaterThan(0.25);
      expect(Math.max(...log.flatMap(({ seen }) => [...seen]))).toBeLessThanOrEqual(1);

      let memory = nn.zeros([16, 8]);
      for (const { seen, chosen } of log) {
        const { output, state } = forwardStep(
          policy.actor.network,
          nn.tensor(seen, [8, 2, 2]),
          memory,
        );
        memory = state;
        expect(
          policy.actor.greedy(output, continuous ? undefined : nn.tensor([1, 1, 0])).toArray(),
        ).toEqual(chosen);
      }
    },
  );

  test.each([...SHIFTS, ["ernie", ernie, {}]])(
    "training with %s resumes exactly, and at ε = 0 is the base learner",
    (_, make, options) => {
      const [unbroken, stopped, resumed] = [1, 1, 2].map((seed) =>
        learnerOf(create, make(options), seed),
      );
      const [plain, idle] = [undefined, make({ ...options, epsilon: 0 })].map((adversary) =>
        learnerOf(create, adversary),
      );
      stopped.advanceTo(100);
      resumed.state.set(stopped.state.get());
      for (const learner of [unbroken, resumed, plain, idle]) learner.advanceTo(160);
      expect(resumed.state.get()).toEqual(unbroken.state.get());
      expect(encodePolicy(idle.policy())).toEqual(encodePolicy(plain.policy()));
      expect(encodePolicy(unbroken.policy())).not.toEqual(encodePolicy(plain.policy()));
    },
  );
});

test.each(SHIFTS.slice(1))(
  "%s turns a trained team's cues around, where noise of that size does not",
  async (_, make, options) => {
    const task = { length: 1 };
    const learner = learnerOf(mappo, undefined, 1, task);
    learner.advanceTo(600);
    const under = async (adversary) =>
      mean((await watched(learner.policy(), adversary, task, 2500)).returns);
    expect(await under(teamNoise({ epsilon: 0.8 }))).toBeGreaterThan(0.6);
    expect(await under(make({ ...options, epsilon: 0.8 }))).toBeLessThan(0.3);
  },
);

test("FGSM flips a linear choice exactly when its gap is below ε‖w₁ − w₂‖₁", async () => {
  const task = { length: 1 };
  const policy = vdn(nn, envsOf(1, task), {
    hidden: [],
    memory: 0,
    random: new Random(1),
  }).policy();
  const [weight, bias] = Object.values(policy.actor.parameters);
  // The gap at a cue of ±0.5 is 1, and the weights differ by 2 + 3.
  weight.assign([-1, 1, 0, 1, -2, 0, 0, 0, 0, 0, 0, 0]);
  bias.assign([0, 0, 0]);
  const under = async (epsilon) =>
    mean((await watched(policy, teamFgsm({ epsilon }), task)).returns);
  expect([await under(0.199), await under(0.201)]).toEqual([1, 0]);
});

test("one victim, one slip and one disabled agent are each just one, and keep to the masks", async () => {
  const task = { agents: 4, length: 20 };
  const policy = learnerOf(vdn, undefined, 1, task).policy();
  policy.actor.network.parameters[Object.keys(policy.actor.parameters).at(-1)].assign([0, 50, 99]);
  const changedIn = (before, after) =>
    nn
      .tensor(before, [8, 4, before.length / 32])
      .equal(nn.tensor(after, [8, 4, before.length / 32]))
      .min(-1)
      .equal(0);
  const noisy = await watched(policy, teamNoise({ victims: "one", actionChance: 1 }), task);
  for (const { clean, seen, chosen, executed } of noisy.log) {
    expect([...changedIn(clean, seen).sum(-1).toArray()]).toEqual(Array(8).fill(1));
    expect(changedIn(chosen, executed).sum(-1).max().item()).toBeLessThanOrEqual(1);
  }
  expect(new Set(noisy.log.flatMap(({ executed }) => [...executed]))).toEqual(new Set([0, 1]));
  const { log } = await watched(policy, disabledTeammates(), task);
  expect([...changedIn(log[0].chosen, log[0].executed).sum(-1).toArray()]).toEqual(
    Array(8).fill(1),
  );
  for (const { executed } of log) expect(executed).toEqual(log[0].executed);
});

test.each([[qmix], [mappo]])(
  "IBAL over %o resumes exactly, and with nothing to break is the base learner",
  (create) => {
    const task = { agents: 4 };
    const of = (adversary, seed = 1) => learnerOf(create, adversary, seed, task);
    const [unbroken, stopped, resumed] = [1, 1, 2].map((seed) =>
      of(ibal({ maskFactor: 1, filling: "gaussian" }), seed),
    );
    const [plain, ...idle] = [
      undefined,
      ibal({ groupSize: 0 }),
      ibal({ maskFactor: 0, actionChance: 0 }),
    ].map((adversary) => of(adversary));
    stopped.advanceTo(100);
    resumed.state.set(stopped.state.get());
    for (const learner of [unbroken, resumed, plain, ...idle]) learner.advanceTo(160);
    expect(resumed.state.get()).toEqual(unbroken.state.get());
    for (const learner of idle)
      expect(encodePolicy(learner.policy())).toEqual(encodePolicy(plain.policy()));
    expect(encodePolicy(unbroken.policy())).not.toEqual(encodePolicy(plain.policy()));
  },
);

test("IBAL's attack on actions changes the same K agents at most, and only to available actions", async () => {
  const task = { agents: 4, length: 30 };
  const policy = learnerOf(vdn, undefined, 1, task).policy();
  const { log } = await watched(policy, ibal({ groupSize: 1, maskFactor: 0 }), task);
  const changes = log.map(({ chosen, executed }) =>
    [...chosen].map((action, i) => Number(action !== executed[i])),
  );
  expect(nn.tensor(changes).max(0).reshape([8, 4]).sum(-1).max().item()).toBe(1);
  expect(log.some(({ executed }) => executed.includes(2))).toBe(false);
});

test("IBAL finds no information where agents do not affect each other", () => {
  const learner = learnerOf(vdn, ibal(), 1, { length: 4 });
  learner.advanceTo(2500);
  expect(learner.metrics().topScore).toBeLessThan(0.02);
});

test.each([
  [qmixMethod, qmix, {}, undefined],
  [mappoMethod, mappo, { adversary: "fgsm" }, teamFgsm()],
  [atsaMethod, qmix, { directorWidth: 4 }, atsa({ directorWidth: 4 })],
])("a function applies its method's preset (%#)", async (method, create, chosen, adversary) => {
  const makeEnv = await loadTeamEnv("combat-3v3");
  const options = { hidden: [4], memory: 0 };
  const resolved = await resolveMethod(method, makeEnv, { options: { ...options, ...chosen } });
  const random = new Random(1);
  const { learner } = await resolved.start(random);
  const envs = lanesOf(resolved.options.envs, random.split("env"), makeEnv);
  const plain = create(nn, envs, { ...options, adversary, random: random.split("learner") });
  for (const one of [learner, plain]) for (const _ of [1, 2]) one.advanceTo(one.steps + 1);
  expect(encodePolicy(plain.policy())).toEqual(encodePolicy(learner.policy()));
  expect(resolved.options.decaySteps).toBe(resolved.steps);
});

test("a run that ends before its adversary starts says so", async () => {
  const warnings = [];
  const { goal } = await trainMethod(qmixMethod, recall, {
    steps: 20,
    options: { adversary: "fgsm", cleanSteps: 20 },
    onWarning: (message) => warnings.push(message),
  });
  expect(goal).toMatch(/against fgsm/);
  expect(warnings).toEqual([expect.stringMatching(/never trains against fgsm/)]);
});

test("an adversary that does not suit the team says why", async () => {
  const against = { adversary: ernie(), steps: 1, random: new Random(1) };
  await expect(opponentFor(learnerOf(vdn).policy(), envsOf(1), against)).rejects.toThrow(
    "a defence and no attack",
  );
  expect(() => ibal({ epsilon: 1 })).toThrow("needs a filling");
  expect(() => learnerOf(maddpg, ibal())).toThrow("IBAL needs discrete actions");
  expect(() => learnerOf(vdn, ibal({ groupSize: 2 }))).toThrow("at most half of the 2 agents");
  expect(() => learnerOf(vdn, disabledTeammates({ count: 3 }))).toThrow("no 3 agents to disable");
  expect(() => atsa({ epsilon: -1 })).toThrow(/epsilon/);
});
