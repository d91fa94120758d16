/** What CAMP and its baselines share: noise under a frame stack, and validation under the same noise. */

import { type LayerSpec, type NeuralLearner, playEpisodes, policyOf } from "@ballast-rl/agents";
import { Actor } from "@ballast-rl/agents/seams";
import {
  checkpointOf,
  type Env,
  frameStack,
  joinedState,
  observationNoise,
  type Random,
} from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { copyParameters, parameterState } from "@ballast-rl/nn";
import type { SmoothedDqnOptions } from "./options.js";

/**
 * @param create - Makes the learner, in the noisy and stacked environment.
 * @param prelude - Steps whose policies are no candidates for the best.
 */
export function smoothedLearner(
  make: (random: Random) => Env,
  settings: Required<SmoothedDqnOptions>,
  create: (env: Env) => NeuralLearner,
  prelude = 0,
): NeuralLearner {
  const { sigma, frames, validateEvery, validationEpisodes: episodes, random } = settings;
  const learner = create(frameStack(observationNoise(make(random.split("env")), sigma), frames));
  const stream = random.split("validation");
  const trial = make(stream.split("env"));
  const latest = (): Actor => deployable(learner.policy().actor, trial, frames);
  const best = latest();
  const scores = { validationReturn: -Infinity, bestValidationReturn: -Infinity };

  function validate(): void {
    const actor = latest();
    const policy = policyOf(actor, { noise: { sigma } });
    const { returns } = playEpisodes(policy, trial, { episodes, random: stream });
    scores.validationReturn = meanOf(returns);
    if (scores.validationReturn < scores.bestValidationReturn) return;
    scores.bestValidationReturn = scores.validationReturn;
    copyParameters(best.parameters, actor.parameters);
  }

  const isValidated = (): boolean => scores.bestValidationReturn > -Infinity;
  return {
    get steps() {
      return learner.steps;
    },
    advanceTo(steps) {
      while (learner.steps < steps) {
        const next = validateEvery * (Math.floor(learner.steps / validateEvery) + 1);
        const due = validateEvery > 0 ? next : Infinity;
        learner.advanceTo(Math.min(steps, due));
        if (learner.steps === due && due > prelude) validate();
      }
    },
    metrics: () => ({ ...learner.metrics(), ...(isValidated() && scores) }),
    policy: () =>
      policyOf(isValidated() ? best.copy() : latest(), {
        noise: { sigma },
        about: { sigma: String(sigma) },
      }),
    state: joinedState({
      learner: learner.state,
      best: parameterState(best.parameters),
      scores: checkpointOf({}, scores, [stream, trial.random]),
    }),
  };
}

/**
 * An actor of stacked observations as one of single ones. Its normaliser becomes layers, so that
 * noise and budgets stay in the environment's units, as in training.
 */
function deployable(stacked: Actor, { observationSpace }: Env, frames: number): Actor {
  const { nn, spec, normalizer } = stacked;
  const first: LayerSpec[] = frames > 1 ? [{ kind: "frames", count: frames }] : [];
  if (normalizer)
    first.push(
      { kind: "scale", activation: "identity" },
      { kind: "clamp", low: -normalizer.clip, high: normalizer.clip },
    );
  const actor = new Actor(nn, { ...spec, observationSpace, layers: [...first, ...spec.layers] });
  const scaling = normalizer
    ? [
        normalizer.std.map((std) => 1 / std),
        normalizer.mean.map((mean, i) => -mean / normalizer.std[i]),
      ]
    : [];
  const values = [...scaling, ...Object.values(stacked.parameters)];
  for (const [i, variable] of Object.values(actor.parameters).entries()) variable.assign(values[i]);
  return actor;
}
