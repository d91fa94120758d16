import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type Minibatch,
  type PpoLearner,
  type PpoSeams,
  ppoLearner,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { checkpointOf, type Env, InputError, joinedState } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { requireVectors } from "../attacks/require-vectors.js";
import { type SaPpoOptions, saPpoSchema } from "./options.js";
import { boundedDivergence, searchedDivergence } from "./regulariser.js";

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
  return regularisedPpo(nn, [env].flat(), settingsOf(saPpoSchema, options));
}

export function regularisedPpo(
  nn: Runtime,
  envs: readonly Env[],
  settings: Required<SaPpoOptions>,
  seams: PpoSeams = {},
): PpoLearner {
  const { epsilon, regularization, rampSteps, solver, memory } = settings;
  for (const env of envs) requireVectors("SA-PPO", env);
  if (solver === "bounds" && memory > 0)
    throw new InputError("An LSTM's output cannot be bounded. Use the solver sgld.");
  const random = settings.random.split("regulariser");
  const latest = { divergence: 0 };

  function penalty(minibatch: Minibatch): Tensor | undefined {
    if (regularization === 0 || epsilon === 0) return undefined;
    const progress = Math.min(1, minibatch.steps / rampSteps);
    const largest =
      solver === "sgld" || memory > 0
        ? searchedDivergence(minibatch, epsilon * progress, random)
        : boundedDivergence(minibatch, epsilon * progress, 1 - progress);
    const mean = largest.mean();
    latest.divergence = mean.item();
    return mean.mul(regularization);
  }

  const learner = ppoLearner(nn, envs, settings, { ...seams, penalty });
  return {
    ...learner,
    get steps() {
      return learner.steps;
    },
    metrics: () => ({ ...learner.metrics(), ...(latest.divergence > 0 && latest) }),
    state: joinedState({ ppo: learner.state, regulariser: checkpointOf({}, latest, [random]) }),
  };
}
