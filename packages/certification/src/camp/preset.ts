import { dqnPreset, presetIdOf } from "@ballast-rl/agents/seams";
import type { Env, MethodPreset } from "@ballast-rl/core-mdp";
import type { SmoothedDqnOptions } from "./options.js";

/** Between the authors' settings and what trains in a minute. Counts of steps are for each network. */
const CART_POLE = {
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
} satisfies Omit<SmoothedDqnOptions, "random">;

export function smoothedDqnPreset(task: Pick<Env, "id">): MethodPreset {
  const isCartPole = presetIdOf(task).startsWith("CartPole-");
  return isCartPole ? { steps: 100_000, options: { ...CART_POLE } } : dqnPreset(task);
}

/** Each of the two networks takes as many steps as a baseline does. */
export function campPreset(task: Pick<Env, "id">): MethodPreset {
  const { steps, options } = smoothedDqnPreset(task);
  return { steps: 2 * steps, options };
}
