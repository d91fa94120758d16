import { ppoPreset, presetIdOf } from "@ballast-rl/agents/seams";
import type { Env, MethodPreset } from "@ballast-rl/core-mdp";

export function rappoPreset(task: Pick<Env, "id">): MethodPreset {
  const { steps, options } = ppoPreset(task);
  // Among raw observations, one ε would mean something else in each entry.
  return { steps, options: { ...options, normalizeObservations: true, scheduleSteps: steps } };
}

export function scppoPreset(task: Pick<Env, "id">): MethodPreset {
  const { steps, options } = rappoPreset(task);
  // Any more, and the hopper would rather fall than go on paying for it.
  const radius = presetIdOf(task).startsWith("Hopper-") && { epsilon: 0.003 };
  return { steps, options: { ...options, schedule: "constant", alpha: 0, ...radius } };
}

export function raSappoPreset(task: Pick<Env, "id">): MethodPreset {
  const { steps, options } = rappoPreset(task);
  return { steps, options: { ...options, regularization: 0.1, rampSteps: 0.75 * steps } };
}
