import { blackBoxPolicy } from "@ballast-rl/agents";
import { box, discrete, InputError, Random } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { audit, evaluatePolicy } from "../src/index.js";
import { worstSetting } from "../src/stress/worst-setting.js";

const nn = await createRuntime();
const spaces = { observationSpace: box([-1], [1]), actionSpace: box([-1], [1]) };

/** Shows a new target at each of four steps, and costs the miss and a `toll`. A `toll` over 50 breaks it. */
function aim(random, given) {
  const values = { toll: 0, idle: 1, ...given };
  let [target, steps] = [0, 0];
  const next = () => {
    target = random.uniform(-1, 1);
    return [target];
  };
  return {
    ...spaces,
    random,
    parameters: { get: () => ({ ...values }), set: (changes) => Object.assign(values, changes) },
    reset() {
      steps = 0;
      return next();
    },
    step([action]) {
      if (values.toll > 50) throw new InputError("Too dear.");
      const reward = -Math.abs(action - target) - values.toll / 4;
      return { observation: next(), reward, terminated: ++steps === 4, truncated: false };
    },
  };
}

const following = (gain) => blackBoxPolicy(nn, spaces, { act: ([target]) => gain * target });
const exact = following(1);
const vary = { toll: [0, 10] };
const quick = { episodes: 10, epsilon: 0.25 };

describe("an audit of a policy whose every figure is known", async () => {
  const result = await audit(exact, aim, { ...quick, episodes: 30, vary, require: -8 });
  const [found] = result.policies;
  const under = (name) => found.stresses.find((stress) => stress.name === name);

  test("finds the worst setting, and ranks physics and delay first", () => {
    expect(found.weaknesses.map(({ group }) => group)).toEqual(["physics", "delay", "sensors"]);
    expect(found.weaknesses[0].parameters).toEqual({ toll: 10 });
    expect(found.weaknesses[0].meanReturn).toBeCloseTo(-10, 5);
    expect(found.remedy).toMatchObject({ vary, actionDelay: 3 });
  });

  // E|U| = 1/2 and E|U − U′| = 2/3.
  test.each([
    ["action-delay", -3 / 2 - 2 / 3],
    ["observation-delay", -2],
    ["actuator-loss", -0.2 * 2],
  ])("measures %s", (name, truth) => {
    const [low, high] = under(name).interval;
    expect(Math.abs(under(name).meanReturn - truth)).toBeLessThan(high - low);
  });

  test("guarantees a little less than the true quantile, and covers the failure probability", () => {
    const { least, failure } = found.guarantee;
    expect(least).toBeLessThan(-9);
    expect(least).toBeGreaterThan(-9.7);
    expect(failure.interval[0]).toBeLessThan(0.2);
    expect(failure.interval[1]).toBeGreaterThan(0.2);
  });

  test("runs the attacks that need no gradient, and says why not the others", () => {
    expect(found.attacks.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["random", "action-diff"]),
    );
    expect(found.stresses.at(-1).meanReturn).toBeLessThan(-0.8);
    expect(found.stresses.at(-1).meanReturn).toBeGreaterThanOrEqual(-1.0001);
    expect(found.leftOut).toContainEqual({
      name: "pgd",
      reason: expect.stringMatching(/needs a gradient/),
    });
  });

  test("shows a failing episode beside the undisturbed one from its seed", () => {
    const [{ nominal, failing }] = result.details.episodes;
    expect(failing.observations).toEqual(nominal.observations);
    expect(failing.returns.map((total) => total.toFixed(3))).toEqual([
      "-2.500",
      "-5.000",
      "-7.500",
      "-10.000",
    ]);
  });
});

test.each([
  [{ vary, require: -11 }, "met", ["worst-setting"]],
  [{ vary, require: -9 }, "failed", ["worst-setting"]],
  [{ vary, actionDelay: 1, require: -11 }, "failed", ["worst-setting", "action-delay", "together"]],
  [{ actuatorLoss: 0.5, require: -1 }, "not-shown", ["actuator-loss"]],
  [{ vary: { toll: [0, 60] }, require: -1e6 }, "not-shown", ["worst-setting"]],
  [{ require: -1 }, "failed", expect.arrayContaining(["action-delay", "sensor"])],
])("the requirement of %j is %s", async (options, status, under) => {
  const { policies } = await audit(exact, aim, {
    episodes: 20,
    effort: options.require === -1 && !options.actuatorLoss ? "quick" : "minimal",
    ...options,
  });
  expect(policies[0].requirement).toMatchObject({ status, under });
});

test.each([0, 1, 2, 3])(
  "a failure that is rare even at its worst is found, from seed %i",
  async (seed) => {
    function slipping(random) {
      const env = aim(random);
      const isSlip = () => env.parameters.get().idle > 1.8 && random.uniform() < 0.03;
      return {
        ...env,
        step: (action) => ({
          ...env.step(action),
          reward: isSlip() ? -200 : env.parameters.get().idle / 100,
        }),
      };
    }
    const options = { vary: { idle: [1, 2] }, require: -10, effort: "minimal", seed };
    const [{ requirement, stresses }] = (await audit(exact, slipping, options)).policies;
    expect(stresses[0].parameters.idle).toBeGreaterThan(1.8);
    expect(requirement.status).not.toBe("met");
  },
);

test("stresses that harm only together lead the weaknesses, and all that were named are in the remedy", async () => {
  function fragile(random) {
    const env = aim(random);
    const step = ([action]) => {
      const outcome = env.step([action]);
      return { ...outcome, reward: outcome.reward * env.parameters.get().idle };
    };
    return { ...env, step };
  }
  const named = { vary: { idle: [1, 9] }, actuatorLoss: 0.05 };
  const [{ weaknesses, remedy }] = (
    await audit(exact, fragile, { ...named, effort: "minimal", episodes: 10 })
  ).policies;
  expect([weaknesses.map(({ group }) => group), remedy]).toEqual([["together"], named]);
});

test("a whole number is drawn whole, each as often, and a fault names its setting", async () => {
  const counted = (random) => {
    const env = aim(random);
    return { ...env, parameters: { ...env.parameters, isWhole: () => true } };
  };
  const options = { vary: { toll: [0, 2] }, effort: "minimal", episodes: 60 };
  const [{ guarantee }] = (await audit(exact, counted, options)).policies;
  const evaluated = await evaluatePolicy(exact, counted, { vary: options.vary, episodes: 600 });
  for (const { returns } of [guarantee, evaluated])
    for (const toll of [0, 1, 2])
      expect(returns.filter((value) => Math.abs(value + toll) < 1e-4).length / 600).toBeCloseTo(
        1 / 3,
        1,
      );
  const [{ leftOut }] = (await audit(exact, aim, { ...options, vary: { toll: [0, 60] } })).policies;
  expect(leftOut).toContainEqual({
    name: "worst-setting",
    failed: true,
    reason: expect.stringMatching(/At toll = \d/),
  });
});

test("a comparison says where each policy is better, and finds no difference between twins", async () => {
  const stuck = blackBoxPolicy(nn, spaces, { act: () => 1 });
  const policies = [exact, following(0.5), following(1), stuck];
  const { comparisons } = await audit(policies, aim, { ...quick, episodes: 150 });
  const [timid, twin] = comparisons;
  const verdictUnder = (name) =>
    timid.differences.find(({ under }) => (under.name ?? under) === name).verdict;
  // Under the delay, half of the gain loses 2.04 on average, and all of it loses 2.17.
  expect([verdictUnder("nominal"), verdictUnder("action-delay")]).toEqual(["worse", "better"]);
  expect(twin.differences.filter(({ value }) => value !== 0)).toEqual([]);
  expect(comparisons.map(({ verdict }) => verdict)).toEqual(["not-shown", "not-shown", "worse"]);
});

test("the search finds a worst setting inside the box, through noise, within its budget", async () => {
  let played = 0;
  const depthAt = ({ a, b, c }) =>
    Math.exp(-((a - 0.3) ** 2 + (b - 0.7) ** 2 + (c - 0.5) ** 2) / 0.2);
  async function play(cases) {
    played += cases.length;
    return cases.map(({ seed, parameters }) =>
      new Random(seed).split(JSON.stringify(parameters)).normal(-depthAt(parameters), 0.1),
    );
  }
  const worst = await worstSetting(3, ([a, b, c]) => ({ a, b, c }), 10, play, new Random(1));
  expect(depthAt(worst)).toBeGreaterThan(0.9);
  expect(played).toBeLessThanOrEqual((7 ** 3 * 10) / 5);
});

describe("a black box", () => {
  test("with memory is reset for each episode, and plays one at a time", async () => {
    let steps = 0;
    const counting = blackBoxPolicy(nn, spaces, {
      act: ([target]) => (++steps > 4 ? 1 : target),
      reset: () => (steps = 0),
    });
    expect((await evaluatePolicy(counting, aim)).meanReturn).toBeCloseTo(0, 5);
    await expect(
      evaluatePolicy(counting, aim, { attack: "action-diff", epsilon: 1 }),
    ).rejects.toThrow(/memory/);
  });

  test("that hides its memory is refused", () => {
    let total = 0;
    expect(() => blackBoxPolicy(nn, spaces, { act: ([x]) => (total += x) })).toThrow(
      /give it a function reset/,
    );
  });

  test.each([
    [spaces.actionSpace, [0, 0]],
    [spaces.actionSpace, Number.NaN],
    [spaces.actionSpace, undefined],
    [discrete(2), 2],
    [discrete(2), 0.5],
  ])("for %j may not answer %j", (actionSpace, action) => {
    const policy = blackBoxPolicy(nn, { ...spaces, actionSpace }, { act: () => action });
    expect(() => policy.act([0], new Random(1))).toThrow(/but the black box gave/);
  });
});

test.each([
  [{ vary: { tol: [0, 1] } }, /no parameter "tol".*toll/],
  [{ vary: { toll: [1, 0] } }, /in order/],
  [{ sensorBias: [1, 2] }, /or 1 of them/],
  [{ actionDelay: 0.5 }, /whole number/],
  [{ randomized: true }, /black box acts as its own code says/],
])("%j is refused", async (options, message) => {
  await expect(audit(exact, aim, options)).rejects.toThrow(message);
});
