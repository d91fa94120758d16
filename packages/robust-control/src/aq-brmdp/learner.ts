import { type NeuralLearner, policyOf } from "@ballast-rl/agents";
import { Episodes } from "@ballast-rl/agents/internal";
import { Actor, mlpLayers, settingsOf, widths } from "@ballast-rl/agents/seams";
import {
  checkpointOf,
  type Env,
  InputError,
  joinedState,
  type ModelPosterior,
  type Random,
  type Step,
  wrapped,
} from "@ballast-rl/core-mdp";
import { numberThat, option, positiveNumber, positiveWhole } from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { Adam, parameterState, type Runtime } from "@ballast-rl/nn";
import { backupsOf } from "./backups.js";
import { certaintyOf, levelFor } from "./levels.js";

export interface FittedAqOptions {
  readonly random: Random;
  /** Below 1. After each step, the learner plans again with chance 1 − discount. @defaultValue 0.8 */
  readonly discount?: number;
  /** Models drawn for each plan. With 1 it is posterior sampling. @defaultValue 64 */
  readonly draws?: number;
  /** δ: a larger one keeps levels low for longer. It is no probability. @defaultValue 10 */
  readonly delta?: number;
  /** The lowest level. @defaultValue 0.2 */
  readonly floor?: number;
  /** Observations fitted in each plan, beside the landmarks. @defaultValue 32 */
  readonly batchSize?: number;
  /** Gradient steps in each plan. @defaultValue 30 */
  readonly gradientSteps?: number;
  /** @defaultValue 1e-3 */
  readonly learningRate?: number;
  /** @defaultValue 64, 64 */
  readonly hidden?: readonly number[];
}

export const fittedAqSchema = {
  discount: option(
    numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1),
    0.8,
    "the worth of a reward one step later",
  ),
  draws: option(positiveWhole, 64, "models drawn for each plan; 1 is posterior sampling"),
  delta: option(positiveNumber, 10, "a larger one keeps levels low for longer"),
  floor: option(
    numberThat("above 0 and below 1", (n) => n > 0 && n < 1),
    0.2,
    "the lowest level",
  ),
  batchSize: option(positiveWhole, 32, "observations fitted in each plan, beside the landmarks"),
  gradientSteps: option(positiveWhole, 30, "in each plan"),
  learningRate: option(positiveNumber, 1e-3, "Adam's learning rate"),
  hidden: option(widths, [64, 64], "the widths of the hidden layers"),
};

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
  const settings = settingsOf(fittedAqSchema, options);
  const { discount, draws } = settings;
  const { observationSpace, actionSpace } = env;
  if (observationSpace.kind !== "box" || actionSpace.kind !== "discrete" || env.actionMask)
    throw new InputError(
      "This form of AQ-BRMDP needs vector observations, and discrete actions that are always available.",
    );
  if (!(posterior?.landmarks?.length > 0))
    throw new InputError(
      "AQ-BRMDP needs a posterior with at least one landmark, such as lakePosterior().",
    );
  const [clock, random] = ["clock", "plans"].map((name) => settings.random.split(name));
  const layers = mlpLayers(settings.hidden, "relu", actionSpace.size);
  const spec = {
    observationSpace,
    actionSpace,
    layers,
    head: "values",
    scalesActions: false,
  } as const;
  const actor = new Actor(nn, spec, undefined, { random });
  const adam = new Adam(actor.parameters, { learningRate: settings.learningRate });
  const latest = { replans: 0, totalReward: 0, criticLoss: 0 };
  const counts = { steps: 0 };
  const episodes: Episodes = new Episodes({
    ...wrapped(env),
    step(action) {
      const step = env.step(action);
      posterior.observe(
        step as Step<ArrayLike<number>>,
        episodes.observation.slice(),
        action as number,
      );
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
    const usual = sum(known) / known.length;
    const replans = ++latest.replans;
    const quantiles = backups.map(
      (sorted, i) =>
        sorted[Math.ceil(draws * levelFor(certainties[i] / usual, replans, settings)) - 1],
    );
    const [inputs, targets] = [
      nn.tensor(observations),
      nn.tensor(quantiles).reshape([observations.length, -1]),
    ];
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
