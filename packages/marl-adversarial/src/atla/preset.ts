import { ppoPreset, presetIdOf } from "@ballast-rl/agents/seams";
import type { Env, MethodPreset } from "@ballast-rl/core-mdp";

/** The paper's radius for each task. */
const LOCOMOTION = new Map([
  ["Hopper", 0.075],
  ["Walker2d", 0.05],
  ["HalfCheetah", 0.15],
  ["Ant", 0.15],
]);
const LOCOMOTION_STEPS = 2_000_000;

/** For ATLA and SA-PPO alike. It has no ramp, which would leave a shorter run unregularised. */
export function atlaPreset(task: Pick<Env, "id">): MethodPreset {
  const base = ppoPreset(task);
  const epsilon = LOCOMOTION.get(presetIdOf(task).replace(/-v\d+$/, ""));
  const steps = epsilon ? LOCOMOTION_STEPS : base.steps;
  // Among raw observations, one ε would mean something else in each entry.
  const options = { ...base.options, normalizeObservations: true };
  return { steps, options: { ...options, ...(epsilon && { epsilon, decaySteps: steps }) } };
}
