import { mpoPreset, presetIdOf } from "@ballast-rl/agents/seams";
import type { Env, MethodPreset } from "@ballast-rl/core-mdp";

/** Keeping within a limit leaves fewer updates for the reward. */
const STEPS_UNDER_LIMIT = 2.5;

/** For the built-in tasks that have costs, the paper's budget of 100 in 1,000 steps. */
function presetWith(underLimit: object): (task: Pick<Env, "id">) => MethodPreset {
  return (task) => {
    const { steps, options } = mpoPreset(task);
    if (!presetIdOf(task).startsWith("dm_control/")) return { steps, options };
    return {
      steps: STEPS_UNDER_LIMIT * steps,
      options: { ...options, costPerStep: 0.1, ...underLimit },
    };
  };
}

export const crpoPreset = presetWith({});

/** If it is averse to its own wide early actions as well, it stays over the limit and never starts to move. */
export const ramuPreset = presetWith({ sharedNoise: true });
