import { presetById, RAW } from "../presets.js";
import type { DqnOptions } from "./options.js";

/** Squared errors, since a rare fall must count in full, and a learning rate that ends near 0. */
function squaredErrors(
  steps: number,
  changes: Partial<DqnOptions> = {},
): { steps: number; options: Partial<DqnOptions> } {
  const errors = { huberDelta: 100, maxGradientNorm: 1000 };
  const rounds = {
    trainEvery: 16,
    gradientSteps: 8,
    batchSize: 128,
    targetEvery: 64,
    targetRate: 1,
  };
  return {
    steps,
    options: {
      ...errors,
      ...rounds,
      learningRate: 1e-3,
      decaySteps: steps,
      explorationSteps: steps / 10,
      ...changes,
    },
  };
}

/** Near the settings of the RL Baselines3 Zoo. With those of the other tasks, the car never arrives. */
const MOUNTAIN_CAR = {
  ...RAW,
  hidden: [128, 128],
  discount: 0.98,
  learningRate: 4e-3,
  decaySteps: 150_000,
  double: false,
  huberDelta: 1,
  maxGradientNorm: 10,
  bufferSize: 10_000,
  targetEvery: 300,
  explorationSteps: 24_000,
  finalExploration: 0.07,
};

/** DQN's steps and options for a task, by its id. */
export const dqnPreset = presetById<DqnOptions>([
  [/^CartPole-/, squaredErrors(80_000)],
  [/^Acrobot-/, squaredErrors(80_000)],
  [/^MountainCar-/, squaredErrors(120_000, MOUNTAIN_CAR)],
]);
