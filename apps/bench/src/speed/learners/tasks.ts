import type { MethodName } from "@ballast-rl/agents";

/** A method with Stable-Baselines3's default settings, which the peers' script also uses. */
export interface LearningTask {
  readonly method: MethodName;
  readonly env: string;
  readonly options: object;
  /** The steps that are timed together: a whole rollout and its update, or many single updates. */
  readonly round: number;
}

const PPO = { normalizeObservations: false, normalizeRewards: false };

export const LEARNING_TASKS = {
  "ppo-cartpole": { method: "ppo", env: "CartPole-v1", options: PPO, round: 2048 },
  "sac-pendulum": {
    method: "sac",
    env: "Pendulum-v1",
    options: { normalizeObservations: false, warmupSteps: 100 },
    round: 100,
  },
  "ppo-hopper": { method: "ppo", env: "Hopper-v5", options: PPO, round: 2048 },
} as const satisfies Record<string, LearningTask>;

export type LearningTaskName = keyof typeof LEARNING_TASKS;
