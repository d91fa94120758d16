import { policyOf, ppo, simulatorOf } from "@ballast-rl/agents";
import { box, discrete, Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { audit, builtInAttacks, certify, evaluatePolicy, jobRunner } from "../src/index.js";

const nn = await createRuntime();
let open = 0;

/** Pays `pay` at each of five steps. */
function counter(random, { pay = 1 } = {}) {
  let steps = 0;
  open++;
  return {
    observationSpace: box([0], [9]),
    actionSpace: discrete(2),
    random,
    returnRange: [0, 100],
    parameters: { get: () => ({ pay }), set: (next) => ({ pay = 1 } = next) },
    reset() {
      steps = 0;
      return [0];
    },
    step: () => ({
      observation: [++steps],
      reward: pay,
      terminated: steps === 5,
      truncated: false,
    }),
    close: () => open--,
  };
}

const untrained = (makeEnv) =>
  ppo(nn, makeEnv(new Random(1)), { hidden: [2], random: new Random(1) }).policy().actor;
const actor = untrained(counter);
const policy = policyOf(actor);
const cartPole = await loadEnv("CartPole-v1");
const pole = policyOf(untrained(cartPole));

describe("the setting", () => {
  const trainedIn = (env) => policyOf(actor, { about: { env, param: '{"pay":2}', horizon: "3" } });

  const mine = (...args) => ({ ...counter(...args), id: "moved/mine.mjs" });

  test.each([
    ["mine.mjs", {}, 6],
    ["mine.mjs", { horizon: 0 }, 10],
    ["mine.mjs", { param: { pay: 4 } }, 12],
    ["other.mjs", {}, 5],
    [undefined, {}, 5],
    ["CartPole-v1", {}, 5],
  ])("of training in %s, under %j, earns %d", async (env, options, earned) => {
    expect((await evaluatePolicy(trainedIn(env), mine, options)).meanReturn).toBe(earned);
  });

  test.each([
    [undefined, 6],
    ["mine.mjs", 5],
  ])("of training in %s earns %d in an environment without an id", async (env, earned) => {
    expect((await evaluatePolicy(trainedIn(env), counter)).meanReturn).toBe(earned);
  });

  test("that a function fixes is kept, and reported as it is", async () => {
    const result = await evaluatePolicy(trainedIn("mine.mjs"), (random) =>
      mine(random, { pay: 7 }),
    );
    expect([result.meanReturn, result.param, result.details.changes]).toEqual([21, { pay: 7 }, {}]);
  });

  test("loses a module's range to a cut, which is named as the cause", async () => {
    const { reason } = await certify(policy, counter, { horizon: 3 });
    expect(reason).toMatch(/cut after 3 steps.*horizon: 0.*returnRange/);
  });
});

test("an attack of the user's own is evaluated and audited", async () => {
  const radii = new Set();
  const attack = {
    name: "mine",
    norm: "linf",
    per: "step",
    epsilon: 0.25,
    units: "raw",
    perturb(scene) {
      radii.add(scene.radii.max().item());
      return { shift: scene.observations.neg() };
    },
  };
  const evaluated = await evaluatePolicy(policy, counter, { attack, episodes: 1 });
  expect([evaluated.attack.name, evaluated.units, ...radii]).toEqual(["mine", "raw", 0.25]);
  const { findings } = await audit(policy, counter, { attacks: [attack], episodes: 1, horizon: 2 });
  const levels = findings.filter(({ name }) => name === "mine").map(({ level }) => level);
  expect([...radii].slice(1)).toEqual(levels.map(Math.fround));
  expect(levels).toHaveLength(8);
});

test("no result depends on where jobs run", async () => {
  const simulator = simulatorOf(cartPole);
  const runJob = (job) => jobRunner(pole, simulator).run(structuredClone(job));
  const options = { episodes: 260, sigma: 0.1 };
  const here = await certify(pole, simulator, options);
  expect(await certify(pole, simulator, { ...options, runJob })).toEqual(here);
  expect(new Set(here.details.returns).size).toBeGreaterThan(3);
});

test("every environment is closed, even after a failure", async () => {
  const before = open;
  await certify(policy, counter, { episodes: 2, sigma: 1 });
  await expect(evaluatePolicy(policy, counter, { attack: "min-q", epsilon: 1 })).rejects.toThrow(
    "needs a critic",
  );
  expect(open).toBe(before);
});

test.each(builtInAttacks.filter(({ trains }) => !trains))(
  "$name is as its definition says",
  ({ create, name, norms, per }) => {
    expect(create({ epsilon: 1 })).toMatchObject({ name, norm: norms[0], per });
  },
);

test.each([
  [evaluatePolicy, { attack: "pdg", epsilon: 1 }, /no attack "pdg".*pgd/],
  [evaluatePolicy, { attack: "pgd" }, /needs an `epsilon`/],
  [evaluatePolicy, { epsilon: 1 }, /goes with `attack`/],
  [evaluatePolicy, { attack: "critic", epsilon: 1 }, /needs a critic/],
  [evaluatePolicy, { attack: "rua", epsilon: 1, norm: "linf" }, /norm is l2/],
  [certify, { sigma: 0 }, /sigma must be a positive number/],
  [audit, { returnRange: [5] }, /returnRange must be two finite numbers/],
  [audit, { names: ["a", "b"] }, /one name for each policy/],
])("%o refuses %j", async (call, options, message) => {
  await expect(call(policy, counter, options)).rejects.toThrow(message);
});

test("a setting that cannot be applied is refused", async () => {
  const param = { pay: 2 };
  await expect(evaluatePolicy(policy, (random) => counter(random), { param })).rejects.toThrow(
    "did not take pay = 2",
  );
  await expect(evaluatePolicy(policy, simulatorOf(counter), { param })).rejects.toThrow(
    "are fixed",
  );
  await expect(audit([policy, pole], counter)).rejects.toThrow(
    /^policy 2: The policy does not fit/,
  );
});
