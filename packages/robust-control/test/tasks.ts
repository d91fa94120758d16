// Small environments whose values are known.
import { box, discrete, mdpFromRows } from "@ballast-rl/core-mdp";
import { createRuntime, flatten } from "@ballast-rl/nn";
import { expect } from "vitest";

export const nn = await createRuntime();
export const DIAL = box([-1], [1]);
export const REPLAY = {
  hidden: [16],
  batchSize: 32,
  learningRate: 3e-3,
  warmupSteps: 50,
  targetRate: 0.05,
};
export const ROLLOUT = { hidden: [8], batchSize: 32, rolloutSteps: 32, epochs: 2 };

/** An environment from `move(state, action, random)`, whose state is its observation. */
export function taskOf(random, actionSpace, start, move) {
  const first = (luck) => (Array.isArray(start) ? start : start(luck));
  let state = first(random.split("size"));
  return {
    observationSpace: box(
      state.map(() => -Infinity),
      state.map(() => Infinity),
    ),
    actionSpace,
    random,
    reset() {
      state = first(random);
      return state;
    },
    step(action) {
      const step = {
        reward: 0,
        terminated: false,
        truncated: false,
        ...move(state, action, random),
      };
      state = step.observation;
      return step;
    },
    state: {
      get: () => Float64Array.from(state),
      set(values) {
        state = [...values];
      },
    },
  };
}

/** Steer a drifting point toward 0, for up to ten steps. It costs to be right of 0. */
export function drifting(random, continuous, gain = 0.3) {
  return taskOf(random, continuous ? DIAL : discrete(3), [0.5, 0], ([x, time], action) => {
    const next = x + gain * (continuous ? action[0] : action - 1) + random.normal(0, 0.1);
    return {
      observation: [next, time + 1],
      reward: 1 - Math.abs(next),
      cost: Number(next > 0),
      terminated: Math.abs(next) > 1,
      truncated: time === 9,
    };
  });
}

export function weightsOf(learner) {
  return nn.scope(() => flatten(learner.policy().actor.parameters).toArray());
}

/** The first critic's opinion of one input. */
export function criticAt(learner, input) {
  return nn.scope(() =>
    learner
      .policy()
      .critic.network.forward(nn.tensor([input]))
      .output.item(),
  );
}

export function trained(learner, steps) {
  learner.advanceTo(steps);
  return learner;
}

/** A model from rows of [state, action, nextState, probability, reward]. */
export function modelOf(rows) {
  return mdpFromRows(
    rows.map(([state, action, nextState, probability, reward]) => ({
      state,
      action,
      nextState,
      probability,
      reward,
    })),
  );
}

export const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
