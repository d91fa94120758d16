import type { NeuralLearner } from "@ballast-rl/agents";
import { settingsOf } from "@ballast-rl/agents/seams";
import { regularisedPpo, regularisedPpoOptions } from "@ballast-rl/certification/regulariser";
import type { Env } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import type { SaPpoOptions } from "./options.js";
import { atlaPreset } from "./preset.js";

/**
 * PPO whose policy is penalised for changing within ε of an observation (Zhang and others, "Robust
 * Deep Reinforcement Learning against Adversarial Perturbations on State Observations").
 *
 * @param env - One environment, or several alike, which then step together.
 */
export function saPpo(
  nn: Runtime,
  env: Env | readonly Env[],
  options: SaPpoOptions,
): NeuralLearner {
  const envs = [env].flat();
  const settings = settingsOf(regularisedPpoOptions, options, atlaPreset(envs[0]).options);
  return regularisedPpo(nn, envs, settings);
}
