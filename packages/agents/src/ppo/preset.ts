import { LOCOMOTION, presetById, RAW } from "../presets.js";
import type { PpoOptions } from "./options.js";

/** PPO's steps and options for a task, by its id. */
export const ppoPreset = presetById<PpoOptions & { envs?: number }>([
  [
    /^CartPole-/,
    {
      steps: 100_000,
      options: {
        envs: 8,
        ...RAW,
        normalizeRewards: false,
        rolloutSteps: 32,
        batchSize: 256,
        epochs: 20,
        discount: 0.98,
        lambda: 0.8,
        learningRate: 1e-3,
        decaySteps: 100_000,
      },
    },
  ],
  [
    /^Pendulum-/,
    {
      steps: 100_000,
      options: {
        envs: 4,
        rolloutSteps: 512,
        discount: 0.9,
        learningRate: 1e-3,
        decaySteps: 100_000,
      },
    },
  ],
  [
    /^Acrobot-/,
    {
      steps: 200_000,
      options: { envs: 8, rolloutSteps: 256, epochs: 4, learningRate: 1e-3, decaySteps: 200_000 },
    },
  ],
  [LOCOMOTION, { steps: 1_000_000, options: { decaySteps: 1_000_000, initialLogStd: -0.5 } }],
]);
