import { sacPreset } from "@ballast-rl/agents/seams";
import type { Choices, Env, MethodPreset } from "@ballast-rl/core-mdp";

/** SAC's preset to learn the task, and as long again under attack. */
export function rewardPreservingPreset(task: Pick<Env, "id">, choices: Choices = {}): MethodPreset {
  const { steps: usual, options } = sacPreset(task);
  const steps = choices.steps ?? 2 * usual;
  const pretrainSteps = Math.min(usual, Math.floor(steps / 2));
  return {
    steps,
    options: { ...options, pretrainSteps, calibrationSteps: Math.ceil(pretrainSteps / 4) },
  };
}
