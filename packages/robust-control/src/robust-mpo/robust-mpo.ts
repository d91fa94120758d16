import type { MpoOptions, NeuralLearner, OffPolicyOptions } from "@ballast-rl/agents";
import {
  type Batch,
  type GaussianAgent,
  mpoAgent,
  mpoOptions,
  mpoPreset,
  type OffPolicySeams,
  offPolicyLearner,
  settingsOf,
  td3Preset,
} from "@ballast-rl/agents/seams";
import { type Env, InputError } from "@ballast-rl/core-mdp";
import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { type Runtime, stack, type Tensor } from "@ballast-rl/nn";
import { withModels } from "../models.js";
import { aggregationOptions, type ModelOptions, type SvgOptions, svgOptions } from "./options.js";
import { svgAgent } from "./svg.js";
import { aggregatedTarget } from "./target.js";

/**
 * MPO whose critic looks one step ahead in several models (Mankowitz and others, "Robust Reinforcement
 * Learning for Continuous Control with Model Misspecification"). It acts only in `env`, and the
 * models' steps do not count in `steps`.
 *
 * @example
 * robustMpo(nn, make(random.split(0)), { models: [make(random.split(1), { poleLength: 1.9 })], random });
 */
export function robustMpo(
  nn: Runtime,
  env: Env,
  { models, ...options }: MpoOptions & ModelOptions,
): NeuralLearner {
  const declared = { ...mpoOptions, ...aggregationOptions };
  const settings = settingsOf(declared, options, mpoPreset(env).options);
  return acrossModels(nn, env, models, mpoAgent, settings);
}

/** As `robustMpo`, with an actor that follows the critic's gradient (their Appendix D.1). */
export function robustSvg(
  nn: Runtime,
  env: Env,
  { models, ...options }: SvgOptions & ModelOptions,
): NeuralLearner {
  const declared = { ...svgOptions, ...aggregationOptions };
  const settings = settingsOf(declared, options, td3Preset(env).options);
  return acrossModels(nn, env, models, svgAgent, settings);
}

type AggregationSettings = Required<OffPolicyOptions> & SettingsOf<typeof aggregationOptions>;

function acrossModels<Own extends AggregationSettings>(
  nn: Runtime,
  env: Env,
  models: readonly Env[],
  agentOf: (nn: Runtime, env: Env, settings: Own, seams: OffPolicySeams) => GaussianAgent,
  settings: Own,
): NeuralLearner {
  const forked = withModels(env, models);
  const weights = weightsOf(settings, models.length + 1);
  /** The simulator's own column, and then each model's. */
  const byModel = (own: Tensor, others: Tensor | undefined): Tensor =>
    stack([own, ...(others?.split(models.length).map((part) => part.reshape(own.shape)) ?? [])]);

  function target(batch: Batch): Tensor {
    const features = agent.actor.features(byModel(batch.nextObservations, batch.modelObservations));
    const successors = {
      // One draw of noise for all models, since the least of several noisy values is too low.
      values: agent.critics.targetValues(features, agent.nextActions(features)).squeeze(0),
      drifts: settings.klWeight > 0 ? agent.drift(features) : undefined,
      continues: byModel(batch.continues, batch.modelContinues),
    };
    const shares = weights && nn.tensor(weights, [weights.length, 1]);
    return aggregatedTarget(batch.rewards, successors, shares, settings);
  }

  const agent = agentOf(nn, env, settings, { target });
  return offPolicyLearner(agent, forked, settings);
}

function weightsOf(
  { aggregate, weights }: AggregationSettings,
  count: number,
): number[] | undefined {
  if (aggregate === "worst") {
    if (weights) throw new InputError("weights go with the aggregate mean, and this is worst.");
    return undefined;
  }
  const given = weights ?? Array<number>(count).fill(1);
  const total = sum(given);
  if (given.length === count && total > 0) return given.map((weight) => weight / total);
  throw new InputError(
    `weights must be ${count} numbers, not all 0: the simulator's, and then each model's.`,
  );
}
