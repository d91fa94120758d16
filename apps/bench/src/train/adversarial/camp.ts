import {
  camp,
  gaussianDqn,
  noisyDqn,
  type SmoothedDqnOptions,
} from "@ballast-rl/certification/camp";
import { campOptions, smoothedDqnOptions } from "@ballast-rl/certification/internal";
import type { NeuralMethod } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";

/** Between the authors' settings and what trains in a minute. Counts of steps are for each network. */
const CART_POLE = {
  steps: 100_000,
  options: {
    normalizeObservations: false,
    double: false,
    // With the authors' Huber loss, a rare fall counts for too little, and the reference collapses.
    huberDelta: 100,
    maxGradientNorm: 1000,
    batchSize: 256,
    learningRate: 5e-4,
    decaySteps: 100_000,
    bufferSize: 100_000,
    trainEvery: 256,
    gradientSteps: 128,
    targetEvery: 128,
    targetRate: 1,
    explorationSteps: 16_000,
    finalExploration: 0,
  } satisfies Omit<SmoothedDqnOptions, "random">,
};

const presetOf: NeuralMethod["preset"] = (envId) =>
  /^CartPole-/.test(envId) ? CART_POLE : basePreset("dqn", envId);

function smoothed(description: string, learner: typeof gaussianDqn): NeuralMethod {
  return {
    description,
    entries: smoothedDqnOptions,
    goal: ({ sigma }) =>
      `The best return with noise of ${sigma} on each observation, which ballast certify can then bound`,
    preset: presetOf,
    create: (nn, make, options, random) => learner(nn, make, { ...options, random }),
  };
}

export const CAMP_METHODS = {
  camp: {
    ...smoothed("DQN under noise, and a second network that imitates it with wider margins", camp),
    entries: campOptions,
    preset(envId, chosen) {
      const { steps, options } = presetOf(envId, chosen);
      return { steps: 2 * steps, options };
    },
  },
  "gaussian-dqn": smoothed(
    "DQN with Gaussian noise on its observations, for policy smoothing",
    gaussianDqn,
  ),
  "noisy-dqn": smoothed("As gaussian-dqn, with NoisyNet's noise on the last layer", noisyDqn),
} satisfies Record<string, NeuralMethod>;
