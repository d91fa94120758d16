import { join } from "node:path";
import { dqnMethod, ppoMethod } from "@ballast-rl/agents/methods";
import { camp, gaussianDqn, noisyDqn } from "@ballast-rl/certification/camp";
import * as certification from "@ballast-rl/certification/methods";
import { mdpEnv, Random, resolveMethod, trainMethod } from "@ballast-rl/core-mdp";
import { gamblersRuin } from "@ballast-rl/core-mdp/domains";
import { loadEnv } from "@ballast-rl/envs";
import { openEnv } from "@ballast-rl/envs/node";
import { atla, saPpo } from "@ballast-rl/marl-adversarial/atla";
import * as adversarial from "@ballast-rl/marl-adversarial/methods";
import { rewardPreserving } from "@ballast-rl/marl-adversarial/reward-preserving";
import { createRuntime } from "@ballast-rl/nn";
import { erm } from "@ballast-rl/risk-measures";
import * as learners from "@ballast-rl/robust-control";
import * as methods from "@ballast-rl/robust-control/methods";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { run, read } = scratchProject();
const nn = await createRuntime();
const [cartPole, pendulum, balance, swingUp] = await Promise.all(
  [
    "CartPole-v1",
    "Pendulum-v1",
    "dm_control/cartpole-balance-v0",
    "dm_control/cartpole-swingup-v0",
  ].map(loadEnv),
);
const thermostat = await openEnv(join(root, "examples/thermostat.mjs"));
const REPLAY = { hidden: [8], batchSize: 8, warmupSteps: 20, trainEvery: 4, gradientSteps: 1 };
const ROLLOUT = { hidden: [8], epochs: 2, rolloutSteps: 32 };
const SMOOTHED = { ...REPLAY, validateEvery: 0 };

async function learnerOf(method, makeEnv, options, onWarning) {
  const resolved = await resolveMethod(method, makeEnv, { options, onWarning });
  return (await resolved.start(new Random(1))).learner;
}

function stateAt(steps, learner) {
  learner.advanceTo(steps);
  return learner.state.get();
}

const inFactory = (learn) => (makeEnv, options) =>
  learn(nn, makeEnv, { ...options, random: new Random(1) });
const inOneEnv =
  (learn, own = {}) =>
  (makeEnv, options) =>
    learn(nn, makeEnv(new Random(1).split("env").split(0)), {
      ...options,
      ...own,
      random: new Random(1).split("learner"),
    });
const [ONE, ALONE, NO_MODELS] = [{ envs: 1 }, { models: "none" }, { models: [] }];

test.each([
  ["camp", certification.campMethod, inFactory(camp), cartPole, SMOOTHED],
  ["gaussian-dqn", certification.gaussianDqnMethod, inFactory(gaussianDqn), cartPole, SMOOTHED],
  ["noisy-dqn", certification.noisyDqnMethod, inFactory(noisyDqn), cartPole, SMOOTHED],
  ["atla", adversarial.atlaMethod, inFactory(atla), cartPole, { ...ROLLOUT, envs: 2 }],
  [
    "sa-ppo",
    adversarial.saPpoMethod,
    inOneEnv(saPpo),
    cartPole,
    { ...ROLLOUT, rampSteps: 48 },
    ONE,
  ],
  [
    "reward-preserving",
    adversarial.rewardPreservingMethod,
    inOneEnv(rewardPreserving),
    pendulum,
    { ...REPLAY, pretrainSteps: 32, calibrationSteps: 8 },
  ],
  ["pr-dqn", methods.prDqnMethod, inOneEnv(learners.prDqn), cartPole, REPLAY],
  ["r-dqn", methods.rDqnMethod, inOneEnv(learners.rDqn), cartPole, REPLAY],
  ["pr-ddpg", methods.prDdpgMethod, inOneEnv(learners.prDdpg), pendulum, REPLAY],
  ["r-ddpg", methods.rDdpgMethod, inOneEnv(learners.rDdpg), pendulum, REPLAY],
  ["rappo", methods.rappoMethod, inOneEnv(learners.rappo), cartPole, ROLLOUT, ONE],
  ["ewok", methods.ewokMethod, inOneEnv(learners.ewok, { base: "dqn" }), cartPole, REPLAY],
  ["ramu", methods.ramuMethod, inOneEnv(learners.ramu), swingUp, REPLAY],
  ["crpo", methods.crpoMethod, inOneEnv(learners.crpo), swingUp, REPLAY],
  [
    "robust-mpo",
    methods.robustMpoMethod,
    inOneEnv(learners.robustMpo, NO_MODELS),
    pendulum,
    REPLAY,
    ALONE,
  ],
  [
    "robust-svg",
    methods.robustSvgMethod,
    inOneEnv(learners.robustSvg, NO_MODELS),
    pendulum,
    REPLAY,
    ALONE,
  ],
  [
    "robust-nac",
    methods.robustNacNetworkMethod,
    inOneEnv(learners.robustNac),
    cartPole,
    ROLLOUT,
    ONE,
  ],
  [
    "rc-ac",
    methods.rcAcNetworkMethod,
    inOneEnv(learners.rcAc, NO_MODELS),
    cartPole,
    ROLLOUT,
    { ...ONE, ...ALONE },
  ],
  [
    "rasr-ac",
    methods.rasrAcNetworkMethod,
    inOneEnv(learners.rasrAc, { ...NO_MODELS, risk: erm(0.9) }),
    cartPole,
    ROLLOUT,
    { ...ONE, ...ALONE },
  ],
])(
  "the plain function of %s applies its method's preset",
  async (_, method, plain, makeEnv, options, own = {}) => {
    const expected = stateAt(64, await learnerOf(method, makeEnv, { ...options, ...own }));
    expect(stateAt(64, plain(makeEnv, options))).toEqual(expected);
  },
);

test.each([
  ["ewok", methods.ewokMethod, pendulum, { ...REPLAY, actionNoise: 0.2 }],
  ["pr-dqn", methods.prDqnMethod, cartPole, { ...REPLAY, randomize: "poleLength,gravity:5:15" }],
  ["ra-sappo", methods.raSappoMethod, cartPole, { ...ROLLOUT, envs: 1 }],
  [
    "rc-ac",
    methods.rcAcNetworkMethod,
    balance,
    { ...ROLLOUT, budget: 0, rolloutSteps: 24, envs: 2 },
  ],
  [
    "robust-svg",
    methods.robustSvgMethod,
    thermostat,
    { ...REPLAY, models: "leakage:0.3", randomize: "all" },
  ],
])("%s resumes with the bits of an unbroken run", async (_, method, makeEnv, options) => {
  const warnings = [];
  const create = () =>
    learnerOf(method, makeEnv, { ...options, horizon: 20 }, (text) => warnings.push(text));
  const [unbroken, resumed] = [await create(), await create()];
  resumed.state.set(stateAt(64, unbroken));
  expect(stateAt(128, resumed)).toEqual(stateAt(128, unbroken));
  expect(resumed.metrics()).toHaveProperty("criticLoss");
  expect(warnings).toEqual([]);
});

test("the command resumes RAMU to the library's result, and evaluates its cost", async () => {
  const options = { ...REPLAY, risk: "cvar", horizon: 20 };
  const flags = Object.entries(options).map(([name, value]) => `--option ${name}=${value}`);
  run(`train ramu --env dm_control/cartpole-swingup-v0 ${flags.join(" ")} --steps 64 --out ramu`);
  const { json: trained } = run("train ramu --resume ramu --steps 128 --json");
  const result = await trainMethod(methods.ramuMethod, swingUp, { steps: 128, options });
  expect(trained).toMatchObject({
    finalReturn: result.finalReturn,
    meanCost: result.fields.meanCost,
  });
  expect(JSON.parse(read("ramu/config.json")).options).toEqual(result.options);

  const { json } = run(
    "evaluate ramu --episodes 1 --horizon 0 --json --attack random --epsilon 1 --true-state 20",
  );
  expect(json).toMatchObject({ attack: { name: "random", pushEvery: 20 } });
  // A cart that is thrown about spends most of its time far from the centre.
  expect(json.meanCost).toBeGreaterThan(300);
});

test("EWoK picks a base, records it, and warns of a deterministic simulator", async () => {
  const { stderr } = run("train ewok --env cliff-walking --steps 200 --out cliff");
  expect(stderr).toContain("The simulator seems deterministic");
  expect(JSON.parse(read("cliff/config.json")).options).toMatchObject({
    base: "q-learning",
    candidates: 10,
  });
  expect((await resolveMethod(methods.ewokMethod, pendulum)).options.base).toBe("sac");
});

test("a policy is untrained even if its attacker has started to learn", async () => {
  const warnings = [];
  const { history } = await trainMethod(adversarial.rewardPreservingMethod, pendulum, {
    steps: 40,
    options: { horizon: 5 },
    onWarning: (text) => warnings.push(text),
  });
  expect(history.at(-1)).toHaveProperty("magnitudeLoss");
  expect(warnings).toEqual([expect.stringContaining("the policy is untrained")]);
});

test("randomisation changes training, and not the environment that judges it", async () => {
  const trained = (more) =>
    trainMethod(ppoMethod, pendulum, { steps: 40, options: { envs: 1, horizon: 20, ...more } });
  const [plain, varied] = [await trained({}), await trained({ randomize: "mass:50:60" })];
  expect(varied.history.at(-1).trainingReturn).not.toBe(plain.history.at(-1).trainingReturn);
  expect(varied.finalReturn).toBe(plain.finalReturn);
});

test.each([
  [/cannot read "gravty".*gravity/, ppoMethod, cartPole, { randomize: "gravty" }],
  [
    /no parameters to randomise/,
    dqnMethod,
    (random) => mdpEnv(gamblersRuin.model(), random),
    { randomize: "all" },
  ],
  [/Name the other models/, methods.robustMpoMethod, thermostat, {}],
  [/no parameter "size"/, methods.robustMpoMethod, pendulum, { models: "size:2" }],
  [/steps have a cost/, methods.crpoMethod, pendulum, { costPerStep: 0.1 }],
  [/crpo needs a limit/, methods.crpoMethod, pendulum, {}],
  [/SAC needs continuous actions/, methods.ewokMethod, cartPole, { base: "sac" }],
  [/For CartPole-v1, give the environment a makePosterior/, methods.fittedPsrlMethod, cartPole, {}],
])("a method refuses to start: %s", async (message, method, makeEnv, options) => {
  await expect(learnerOf(method, makeEnv, options)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});
