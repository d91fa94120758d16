import {
  type Minibatch,
  type PpoLearner,
  type PpoSeams,
  ppoLearner,
  ppoOptions,
  requireVectors,
  type Seeded,
  type WarmStarted,
} from "@ballast-rl/agents/seams";
import { checkpointOf, type Env, InputError, joinedState } from "@ballast-rl/core-mdp";
import { is, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { boundsObstacle } from "../bounds/stages.js";
import { boundedDivergence, searchedDivergence } from "./divergences.js";

export const regularisedPpoOptions = {
  ...ppoOptions,
  epsilon: option(
    is.nonNegative,
    0.075,
    "Radius ε of the ℓ∞ perturbation of an observation, in the normaliser's standard deviations if there is one.",
  ),
  regularization: option(
    is.nonNegative,
    0.1,
    "Weight κ of SA-PPO's regulariser, the largest KL divergence of the policy within epsilon.",
  ),
  rampSteps: option(
    is.wholeFromZero,
    0,
    "The step by which the regulariser's radius has grown from 0 to epsilon. 0 starts it at epsilon.",
  ),
  solver: option(
    is.oneOf(["auto", "bounds", "sgld"]),
    "auto",
    "How the regulariser's maximum is found: bounds for a convex relaxation, or sgld for Langevin steps. auto takes sgld only for a network that cannot be bounded, such as an LSTM.",
  ),
};

/** `ppoLearner` with SA-PPO's penalty on the policy's largest change within ε. The other seams stay free. */
export function regularisedPpo(
  nn: Runtime,
  envs: readonly Env[],
  settings: SettingsOf<typeof regularisedPpoOptions> & Seeded & WarmStarted,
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
      solver === "sgld" || (solver === "auto" && boundsObstacle(minibatch.actor.network))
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
