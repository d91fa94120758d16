import * as agents from "@ballast-rl/agents/methods";
import * as certification from "@ballast-rl/certification/methods";
import { InputError, Random, sampleReturns, trainMethod } from "@ballast-rl/core-mdp";
import * as adversarial from "@ballast-rl/marl-adversarial/methods";
import * as control from "@ballast-rl/robust-control/methods";
import { expect, test } from "vitest";
import { dials } from "../../../packages/agents/test/tasks.js";

/** It has all else that a method may ask for, and throws at a barred or fractional choice. */
function makeEnv(random) {
  const env = dials(random);
  let values = { gain: 1 };
  return {
    ...env,
    step: (action) => ({ ...env.step(action), cost: action[1] }),
    parameters: { get: () => values, set: (next) => (values = { ...values, ...next }) },
    makePosterior: () => ({}),
    parameterRanges: { gain: [0.5, 2] },
  };
}

const SMALL = {
  hidden: [4],
  batchSize: 8,
  warmupSteps: 16,
  rolloutSteps: 16,
  epochs: 1,
  tiltAfter: 0,
  costPerStep: 0.5,
  models: "gain:2",
};
const REFUSING =
  /^(sac|td3|ddpg|mpo|p?r-ddpg|aq-brmdp|psrl|ramu|crpo|robust-(mpo|svg)|reward-preserving)$/;
const methods = Object.values({ ...agents, ...certification, ...adversarial, ...control }).filter(
  ({ learnsFrom }) => learnsFrom.name === "simulator",
);

test.each(methods)("$name trains under multi-discrete masks, or refuses them", async (method) => {
  const options = Object.fromEntries(
    Object.entries(SMALL).filter(([key]) => key in method.options),
  );
  const training = trainMethod(method, makeEnv, { steps: 64, options });
  if (REFUSING.test(method.name)) {
    await expect(training).rejects.toThrow(InputError);
    await expect(training).rejects.toThrow(/discrete/);
    return;
  }
  const { policy } = await training;
  const random = new Random(1);
  expect(policy.actor.spec.masked).toBe(true);
  expect(sampleReturns(makeEnv(random), policy, { episodes: 20, random })).toHaveLength(20);
});
