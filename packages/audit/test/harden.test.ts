import { policyOf } from "@ballast-rl/agents";
import { Actor } from "@ballast-rl/agents/seams";
import { box, Random, train } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { Curriculum } from "../src/harden/curriculum.js";
import { SettingBox } from "../src/harden/settings.js";
import { harden, startHardening } from "../src/index.js";

const nn = await createRuntime();
const spaces = { observationSpace: box([-1], [1]), actionSpace: box([-1], [1]) };

/** Shows the wind, and costs the squared miss of an action that should cancel it. */
function windy(random, given) {
  const values = { wind: 0, ...given };
  let steps = 0;
  return {
    ...spaces,
    random,
    state: { get: () => Float64Array.of(steps), set: ([next]) => (steps = next) },
    parameters: { get: () => ({ ...values }), set: (changes) => Object.assign(values, changes) },
    reset() {
      steps = 0;
      return [values.wind];
    },
    step: ([action]) => ({
      observation: [values.wind],
      reward: -((action + values.wind) ** 2) + random.normal(0, 0.01),
      terminated: ++steps === 4,
      truncated: false,
    }),
  };
}

function linear(gain) {
  const layers = [{ kind: "linear", outputs: 1, activation: "identity" }];
  const actor = new Actor(nn, { ...spaces, layers, head: "action", scalesActions: false });
  actor.parameters["0.weight"].assign([gain]);
  actor.parameters["0.bias"].assign([0]);
  return policyOf(actor);
}

const learnerOptions = { rolloutSteps: 16, learningRate: 0.01, hidden: [8], discount: 0 };
const options = { vary: { wind: [-0.8, 0.8] }, steps: 8000, episodes: 10, learnerOptions };

test("a policy that ignores the wind learns to cancel it, and is shown to be better", async () => {
  const original = linear(0);
  const { verdict, policy, audit } = await harden(original, windy, options);
  expect(verdict).toBe("better");
  expect(policy.act([0.5], new Random(1))[0]).toBeCloseTo(-0.5, 1);
  expect(original.act([0.5], new Random(1))).toEqual([0]);
  const [before, after] = audit.policies.map(({ stresses }) => stresses[0].meanReturn);
  expect(before).toBeCloseTo(-4 * 0.8 ** 2, 1);
  expect(after).toBeGreaterThan(-0.1);
});

test("the best possible policy is kept as it is", async () => {
  const original = linear(-1);
  const { verdict, policy } = await harden(original, windy, options);
  expect([verdict, policy]).toEqual(["not-shown", original]);
});

test("a run that is resumed ends with the same bits", async () => {
  const [whole, first, second] = [0, 1, 2].map(() =>
    startHardening(linear(0), windy, { ...options, actionDelay: 2, steps: 3000 }),
  );
  await train(whole.learner, { steps: 3000 });
  await train(first.learner, { steps: 1234 });
  second.learner.state.set(first.learner.state.get());
  await train(second.learner, { steps: 3000 });
  expect(second.learner.state.get()).toEqual(whole.learner.state.get());
});

test("steps go to weak settings while they improve, however short their episodes, and leave hopeless ones", () => {
  const settings = new SettingBox({ wind: [0, 1] }, { param: { wind: 0 } }, {});
  const curriculum = new Curriculum(
    settings,
    { nominal: 100, randomReturn: 0 },
    100_000,
    new Random(1),
  );
  let [left, time] = [0, 0];
  const plain = windy(new Random(2));
  const wind = () => plain.parameters.get().wind;
  // Above 0.85 an episode always fails at once. From 0.5 it is short, and slowly lengthens.
  const lengthNow = () => (wind() > 0.85 ? 5 : wind() > 0.5 ? Math.round(10 + time / 2500) : 100);
  const env = curriculum.teach(
    {
      ...plain,
      reset() {
        left = lengthNow();
        return [0];
      },
      step: () => ({ observation: [0], reward: 1, terminated: --left === 0 }),
    },
    (same) => same,
  );
  const late = { fine: 0, weak: 0, hopeless: 0 };
  for (env.reset(); time < 100_000; time++) {
    if (time > 70_000) late[wind() > 0.85 ? "hopeless" : wind() > 0.5 ? "weak" : "fine"]++;
    if (env.step([0]).terminated) env.reset();
  }
  // Uniform episodes would give the weak settings 22% of those steps.
  expect(late.weak / 30_000).toBeGreaterThan(1 / 3);
  expect(late.hopeless / 30_000).toBeLessThan(0.1);
  expect(curriculum.hopeless()[0].parameters.wind).toBeGreaterThan(0.85);
});

test("with nothing to withstand, it asks for a stress", async () => {
  await expect(harden(linear(0), windy)).rejects.toThrow(/Name what the policy must withstand/);
});
