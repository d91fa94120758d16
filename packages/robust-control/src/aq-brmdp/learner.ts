import { type NeuralLearner, policyOf } from "@ballast-rl/agents";
import { Actor, Episodes, mlpLayers, settingsOf } from "@ballast-rl/agents/seams";
import {
  checkpointOf,
  type Env,
  InputError,
  joinedState,
  type ModelPosterior,
  type Step,
  wrapped,
} from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { Adam, parameterState, type Runtime } from "@ballast-rl/nn";
import { backupsOf } from "./backups.js";
import { certaintyOf, levelFor } from "./levels.js";
import { type FittedAqOptions, fittedAqOptions } from "./options.js";

/**
 * AQ-BRMDP by fitted Q iteration (Algorithm EC.3 of Song, Wang and Zhou, "Evolving
 * Robustness–Exploration Trade-off in Online Reinforcement Learning"). Each plan is one backup from
 * the last. Its `policy` is the plan that it is following, which may still be exploring.
 *
 * @example
 * fittedAqBrmdp(nn, (await loadEnv("continuous-lake"))(random), lakePosterior(), { random });
 */
export function fittedAqBrmdp(
  nn: Runtime,
  env: Env,
  posterior: ModelPosterior,
  options: FittedAqOptions,
): NeuralLearner {
  const settings = settingsOf(fittedAqOptions, options);
  const { discount, draws } = settings;
  const { observationSpace, actionSpace } = env;
  if (observationSpace.kind !== "box" || actionSpace.kind !== "discrete" || env.actionMask)
    throw new InputError(
      "This form of AQ-BRMDP needs vector observations, and one discrete choice among actions that are always available.",
    );
  if (!(posterior?.landmarks?.length > 0))
    throw new InputError(
      "AQ-BRMDP needs a posterior with at least one landmark, such as lakePosterior().",
    );
  const [clock, random] = ["clock", "plans"].map((name) => settings.random.split(name));
  const layers = mlpLayers(settings.hidden, "relu", actionSpace.size);
  const spec = { observationSpace, actionSpace, layers, head: "values" } as const;
  const actor = new Actor(nn, { ...spec, scalesActions: false }, undefined, { random });
  const adam = new Adam(actor.parameters, { learningRate: settings.learningRate });
  const latest = { replans: 0, totalReward: 0, criticLoss: 0 };
  const counts = { steps: 0 };
  const episodes: Episodes = new Episodes({
    ...wrapped(env),
    step(action) {
      const step = env.step(action);
      const from = episodes.observation.slice();
      posterior.observe(step as Step<ArrayLike<number>>, from, action as number);
      return step;
    },
  });

  function replan(): void {
    const { landmarks } = posterior;
    const models = Array.from({ length: draws }, () => posterior.draw(random));
    const observations = [
      ...landmarks,
      ...Array.from({ length: settings.batchSize }, () => posterior.anywhere(random)),
    ];
    const backups = backupsOf(actor, observations, models, discount, random);
    const certainties = backups.map(certaintyOf);
    const known = certainties.slice(0, (landmarks.length * backups.length) / observations.length);
    const usual = meanOf(known);
    const replans = ++latest.replans;
    const levels = certainties.map((certainty) => levelFor(certainty / usual, replans, settings));
    const quantiles = backups.map((sorted, i) => sorted[Math.ceil(draws * levels[i]) - 1]);
    const inputs = nn.tensor(observations);
    const targets = nn.tensor(quantiles).reshape([observations.length, -1]);
    for (let i = 0; i < settings.gradientSteps; i++)
      latest.criticLoss = adam.minimize(() =>
        actor.network.forward(inputs).output.sub(targets).square().mean(),
      );
  }

  function step(): void {
    if (counts.steps++ === 0 || clock.uniform() >= discount) replan();
    const action = actor.network.forward(nn.tensor(episodes.observation)).output.argmax().item();
    latest.totalReward += episodes.step(action).reward;
  }

  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      while (counts.steps < steps) nn.scope(step);
    },
    metrics: () => ({ ...Episodes.metricsOf([episodes]), ...latest }),
    policy: () => policyOf(actor.copy()),
    state: joinedState({
      network: parameterState(actor.parameters),
      adam: adam.state,
      posterior: posterior.state,
      episodes: episodes.state,
      latest: checkpointOf({}, latest, []),
      own: checkpointOf({}, counts, [clock, random]),
    }),
  };
}
