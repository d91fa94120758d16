import { box, discrete, Random } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { expect } from "vitest";
import { datasetOf, fitDynamics } from "../src/index.js";

export const nn = await createRuntime();
export const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
export const listOf = (tensor) => [...tensor.toArray()];

/**
 * A slider near 1000 that two actions from 0 to 10 move, logged at random. It pays minus thousands
 * for its distance from 1000, so a learner must cope with units. Its second entry never changes.
 */
export function sliderData(seed = 1, episodes = 100, noise = 0) {
  const random = new Random(seed);
  const episode = () => {
    const steps = { observations: [], actions: [], rewards: [], terminated: false };
    let position = random.uniform(950, 1050);
    for (let step = 0; step < 10; step++) {
      const action = [random.uniform(0, 10), random.uniform(0, 10)];
      steps.observations.push([position, 7]);
      steps.actions.push(action);
      position += 4 * (action[0] - 5) + noise * random.normal();
      steps.rewards.push(-100 * Math.abs(position - 1000));
    }
    return { ...steps, final: [position, 7] };
  };
  return datasetOf(Array.from({ length: episodes }, episode), {
    actionSpace: box([0, 0], [10, 10]),
  });
}

export const SLIDER = sliderData();
export const modelOf = (data, options = {}) =>
  fitDynamics(nn, data, {
    members: 3,
    elites: 3,
    hidden: [16, 16],
    batchSize: 32,
    learningRate: 0.01,
    maxEpochs: 3,
    random: new Random(1),
    ...options,
  });

/** Episodes of one step from one state. `draw` gives the reward and what follows: another state, or the end. */
export function choiceData(count, draw) {
  const random = new Random(1);
  const oneHot = (state) => [0, 1, 2].map((i) => Number(i === state));
  const episodes = Array.from({ length: count }, () => {
    const { state, action, reward, next } = draw(random);
    const terminated = next === undefined;
    return {
      observations: [oneHot(state)],
      actions: [action],
      rewards: [reward],
      final: oneHot(next),
      terminated,
    };
  });
  return datasetOf(episodes, { actionSpace: discrete(2) });
}

export function trained(learner, steps) {
  learner.advanceTo(steps);
  return learner;
}

export const weightsOf = (learner) => Object.values(learner.policy().actor.parameters).map(listOf);
