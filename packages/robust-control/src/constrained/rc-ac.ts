import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type AdvantageEstimates,
  type PpoLearner,
  ppoLearner,
  ppoOptions,
  ppoPreset,
  type Rollout,
  type Seeded,
  settingsOf,
} from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { lookahead } from "../lookahead.js";
import type { WithModels } from "../models.js";
import { extended, lowered } from "../on-policy.js";
import { refuseMemory, requireCosts, separate } from "../requirements.js";
import { type CostCritic, costCritic } from "./cost-critic.js";

export const rcAcOptions = {
  budget: option(
    is.nonNegative,
    undefined,
    "Largest worst-case discounted cost allowed from an episode's start. There is no limit by default.",
  ),
  multiplierStep: option(
    is.positive,
    0.0005,
    "Step size of the Lagrange multiplier λ after each rollout, for each unit of cost beyond the budget.",
  ),
  damping: option(
    is.nonNegative,
    0.02,
    "Proportional gain that adds the present excess of cost to λ, which keeps it from oscillating.",
  ),
  ...ppoOptions,
};

export type RcAcOptions = OptionsOf<typeof rcAcOptions> & WithModels & Seeded;

/**
 * PPO on the Lagrangian of a worst-case return and a worst-case cost (Algorithm 5 of Russel, "Learning
 * to Act with Robustness"). Each has its own critic, and its own worst model at every step.
 *
 * @param env - One environment, or several alike, which then step together.
 */
export function rcAc(
  nn: Runtime,
  env: Env | readonly Env[],
  { models, ...options }: RcAcOptions,
): NeuralLearner {
  const plain = separate(env);
  const settings = settingsOf(rcAcOptions, options, ppoPreset(plain[0]).options);
  const { budget } = settings;
  refuseMemory("RC-AC", settings);
  if (budget !== undefined) requireCosts("A budget needs", plain[0]);
  const { envs, extraWidths, valuesAhead } = lookahead(plain, models, settings.discount);
  const costs = budget === undefined ? undefined : costCritic(nn, envs[0], settings);
  const latest = { multiplier: 0, worstCost: 0 };

  /** Fits the critic of costs, and gives their advantages. */
  function costAdvantagesOf(
    { valueAt, fit }: CostCritic,
    features: Tensor,
    finished: Rollout,
  ): Tensor {
    const { rollout, advantagesOf } = finished;
    const values = valueAt(features);
    const worstAhead = valuesAhead(ppo.actor, finished, valueAt).max(0);
    const targets = worstAhead.add(nn.tensor(rollout.extras.costs));
    const advantages = advantagesOf({ rewards: targets.toArray(), values: values.toArray() });
    const [returns, starts] = [values.add(advantages), nn.tensor(rollout.columns.starts)];
    const episodes = starts.sum().item();
    if (episodes > 0) latest.worstCost = returns.mul(starts).sum().item() / episodes;
    fit(features, returns, rollout.steps);
    return advantages;
  }

  function adjustAdvantages(nominal: AdvantageEstimates, finished: Rollout): AdvantageEstimates {
    const ahead = valuesAhead(ppo.actor, finished, finished.valueAt);
    const losses = ahead.select(0, 0).sub(ahead.min(0)).toArray();
    const robust = lowered(nominal, finished.advantagesOf({ rewards: losses }));
    if (!costs || budget === undefined) return robust;
    const costAdvantages = costAdvantagesOf(costs, nominal.features, finished);
    const excess = latest.worstCost - budget;
    latest.multiplier = Math.max(0, latest.multiplier + settings.multiplierStep * excess);
    const price = Math.max(0, latest.multiplier + settings.damping * excess);
    const penalties = costAdvantages.mul(price / finished.rewardScale);
    return { ...robust, advantages: robust.advantages.sub(penalties) };
  }

  const ppo: PpoLearner = ppoLearner(nn, envs, settings, {
    extraWidths: { ...extraWidths, ...(costs && { costs: 1 }) },
    adjustAdvantages,
  });
  return costs ? extended(ppo, latest, { costs: costs.state }) : ppo;
}
