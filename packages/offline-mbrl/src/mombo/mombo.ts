import type { NeuralLearner } from "@ballast-rl/agents";
import type { Batch, Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { concat, type Runtime, type Sequential, type Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { type WorldOptions, worldSettings } from "../dynamics/world.js";
import { modelBasedSac } from "../model-based/model-based-sac.js";
import { modelBasedOptions, modelBasedPreset } from "../model-based/options.js";
import { type PessimismContext, requireEnsemble } from "../model-based/pessimism.js";
import { type Moments, propagated } from "./moments.js";

export const momboOptions = {
  ...modelBasedOptions,
  penalty: withDefault(modelBasedOptions.penalty, 3),
  target: option(
    is.oneOf(["released", "paper"]),
    "released",
    "The value target: released, the authors' code, penalises the models' disagreement, and paper, Equation 1, penalises one model's predicted noise.",
  ),
};

export type MomboOptions = OptionsOf<typeof momboOptions> & Seeded & WorldOptions;

export const momboPreset = modelBasedPreset({ penalty: 1 }, { penalty: 0.5 }, 50_000);

/** r + γμ − β √(v_r + γ²σ²), without the next value where the task ended. */
export function paperTarget(
  reward: Moments,
  value: Moments,
  discounts: Tensor,
  weight: number,
): Tensor {
  const spread = reward.variance.add(value.variance.mul(discounts.square())).sqrt();
  return reward.mean.add(value.mean.mul(discounts)).sub(spread.mul(weight));
}

/** The mean less β deviations, of each member's target: [members, batch]. */
export function releasedTarget(targets: Tensor, weight: number): Tensor {
  return targets.mean(0).sub(targets.std(0, { correction: 1 }).mul(weight));
}

/**
 * Akgül, Haußmann and Kandemir, "Deterministic Uncertainty Propagation for Improved Model-Based
 * Offline Reinforcement Learning". The critics are given a successor's moments, rather than draws.
 */
export function mombo(nn: Runtime, data: Dataset, options: MomboOptions): NeuralLearner {
  const settings = worldSettings(momboOptions, options, momboPreset({ data }).options);
  const { discount, penalty } = settings;

  function fromPaper({ means, stds, continues }: Batch, context: PessimismContext): Tensor {
    const [observations, rewards] = context.world.parts(means);
    const [spreads, rewardSpreads] = context.world.parts(stds);
    const reward = { mean: rewards, variance: rewardSpreads.square() };
    const value = nextValue(observations, spreads, context);
    return paperTarget(reward, value, continues.mul(discount), penalty);
  }

  function asReleased({ observations, actions }: Batch, context: PessimismContext): Tensor {
    const { world } = context;
    const { mean, std } = world.predict(observations, actions);
    const [predicted, spreads] = [mean, std].map((part) => part.reshape([-1, part.shape[2]]));
    const { nextObservations, rewards, continues } = world.outcomeOf(predicted);
    const value = nextValue(nextObservations, world.parts(spreads)[0], context).mean;
    const targets = rewards.add(value.mul(continues).mul(discount));
    return releasedTarget(targets.reshape([world.members, -1]), penalty);
  }

  const shared = { entropy: false, keepsMoments: true };
  if (settings.target === "paper")
    return modelBasedSac("MOMBO", nn, data, settings, { ...shared, target: fromPaper });
  requireEnsemble("MOMBO", settings.dynamics);
  return modelBasedSac("MOMBO", nn, data, settings, {
    ...shared,
    target: asReleased,
    actorValues: ({ observations, priorStds }, actions, context) =>
      valueMoments(context.agent.critics.online, observations, priorStds, actions, context).mean,
  });
}

/** Of each critic, as [critics, batch], at uncertain observations and certain actions. */
function valueMoments(
  critics: Sequential,
  observations: Tensor,
  stds: Tensor,
  actions: Tensor,
  { agent: { actor } }: PessimismContext,
): Moments {
  const { nn, normalizer } = actor;
  const featureVariance = stds.div(nn.tensor(normalizer?.std ?? 1)).square();
  const { mean, variance } = propagated(critics, {
    mean: concat([actor.features(observations), actions], -1),
    variance: concat([featureVariance, nn.zeros(actions.shape)], -1),
  });
  return { mean: mean.squeeze(-1), variance: variance.squeeze(-1) };
}

/** Those of the target critic with the smaller mean, at an action drawn for the mean observation. */
function nextValue(observations: Tensor, stds: Tensor, context: PessimismContext): Moments {
  const { actor, critics, policyAt } = context.agent;
  const actions = policyAt(actor.features(observations)).sample(context.random);
  const { mean, variance } = valueMoments(critics.target, observations, stds, actions, context);
  return { mean: mean.min(0), variance: variance.transpose().pick(mean.argmin(0)) };
}
