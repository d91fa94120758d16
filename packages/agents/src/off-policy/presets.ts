import type { Env, MethodPreset } from "@ballast-rl/core-mdp";
import { LOCOMOTION, presetById, RAW } from "../presets.js";

const PENDULUM = {
  ...RAW,
  hidden: [64, 64],
  batchSize: 128,
  discount: 0.98,
  learningRate: 1e-3,
  targetRate: 0.01,
};

/**
 * The preset of an actor-critic for continuous actions.
 *
 * @param everywhere - Further options for every built-in task.
 * @param locomotion - Further options for the walking robots.
 */
export function actorCriticPreset(
  everywhere: object = {},
  locomotion: object = {},
): (task: Pick<Env, "id">) => MethodPreset {
  return presetById<object>([
    [/^(Pendulum|InvertedPendulum)-/, { steps: 20_000, options: { ...PENDULUM, ...everywhere } }],
    [
      /^dm_control\/cartpole-/,
      { steps: 60_000, options: { ...PENDULUM, discount: 0.99, ...everywhere } },
    ],
    [
      LOCOMOTION,
      {
        steps: 200_000,
        options: { ...RAW, warmupSteps: 5000, batchSize: 128, ...everywhere, ...locomotion },
      },
    ],
  ]);
}
