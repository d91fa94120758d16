// Small environments whose best values are known.
import { box, discrete, multiDiscrete, requireAction } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { ddpg, dqn, mpo, ppo, sac, td3 } from "../src/index.js";

export const nn = await createRuntime();

/** An environment from `start(random)` and `move(state, action, random)`, whose state is its observation. */
export function taskOf(random, { observationSpace, actionSpace, start, move, ...rest }) {
  let state = [];
  return {
    observationSpace,
    actionSpace,
    random,
    reset() {
      state = start(random);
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
      set: (values) => {
        state = [...values];
      },
    },
    ...rest,
  };
}

export const line = (...bounds) =>
  box(
    bounds.map(([low]) => low),
    bounds.map(([, high]) => high),
  );

/** Seen near 100, a cue says whether 2 or 8 is the best action from 0 to 10, or the first or the second of two. */
export function matching(random, continuous, length = 3) {
  const cue = (step) => [100 + 0.1 * random.integer(2), step];
  return taskOf(random, {
    observationSpace: line([100, 100.1], [0, 10]),
    actionSpace: continuous ? line([0, 10]) : discrete(2),
    start: () => cue(0),
    move([seen, step], action) {
      const wanted = Number(seen > 100.05);
      const reward = continuous
        ? -Math.abs(action[0] - 2 - 6 * wanted) / 6
        : -Math.abs(action - wanted);
      return { observation: cue(step + 1), reward, terminated: step + 1 === length };
    },
  });
}

/** Each choice pays its own index. The cue bars the best of the first choice or of the last, on pain of an error. */
export function dials(random, sizes = [3, 2, 4]) {
  const draw = () => [random.integer(2)];
  const barred = () => (env.state.get()[0] ? 0 : sizes.length - 1);
  const env = taskOf(random, {
    observationSpace: line([0, 1]),
    actionSpace: multiDiscrete(sizes),
    start: draw,
    actionMask: () =>
      Uint8Array.from(
        sizes.flatMap((size, i) =>
          Array.from({ length: size }, (_, k) => Number(i !== barred() || k < size - 1)),
        ),
      ),
    move(_, action) {
      requireAction(multiDiscrete(sizes), action);
      if (action[barred()] === sizes[barred()] - 1) throw new Error("A barred action was taken.");
      return { reward: [...action].reduce((a, b) => a + b), observation: draw(), terminated: true };
    },
  });
  return env;
}

const SMALL = { hidden: [16], batchSize: 32, learningRate: 3e-3, discount: 0.5 };
const REPLAY = { ...SMALL, warmupSteps: 100, targetRate: 0.05 };
const ROLLOUT = { ...SMALL, rolloutSteps: 64, epochs: 4 };

/** Name, learner, whether its actions are continuous, and options that suit these tasks. */
export const LEARNERS = [
  ["DQN", dqn, false, { ...REPLAY, double: false, explorationSteps: 500 }],
  ["Double DQN", dqn, false, { ...REPLAY, explorationSteps: 500, targetEvery: 7, targetRate: 1 }],
  ["discrete PPO", ppo, false, { ...ROLLOUT, entropyWeight: 0.01 }],
  ["continuous PPO", ppo, true, { ...ROLLOUT, initialLogStd: -1 }],
  ["recurrent PPO", ppo, true, { ...ROLLOUT, initialLogStd: -1, memory: 8, sequenceLength: 4 }],
  ["SAC", sac, true, { ...REPLAY, temperature: 0.05 }],
  ["TD3", td3, true, REPLAY],
  ["DDPG", ddpg, true, REPLAY],
  ["MPO", mpo, true, { ...REPLAY, samples: 8, deviationKl: 1e-3 }],
];
