import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type Batch,
  Critics,
  decayOf,
  mpoAgent,
  type OffPolicyAgent,
  offPolicyLearner,
  requireVectors,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { checkpointOf, type Env, joinedState } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { wang } from "@ballast-rl/risk-measures";
import { requireCosts } from "../requirements.js";
import { adversaryOf } from "./adversary.js";
import { type CrpoOptions, crpoOptions, type RamuOptions, ramuOptions } from "./options.js";
import { crpoPreset, ramuPreset } from "./preset.js";
import { imagined, rankWeights, riskOf } from "./risk.js";

/** MPO under a limit on cost, by the switch of Xu, Liang and Lan's CRPO. It is `ramu` without imagined models. */
export function crpo(nn: Runtime, env: Env, options: CrpoOptions): NeuralLearner {
  const settings = settingsOf(crpoOptions, options, crpoPreset(env).options);
  return ramu(nn, env, { ...settings, successors: 1, epsilon: 0, sharedNoise: false });
}

/**
 * MPO whose critics are risk-averse to each step going a little faster or slower, with a limit on
 * cost if you give one (Queeney and Benosman, "Risk-Averse Model Uncertainty for Distributionally
 * Robust Safe Reinforcement Learning"). The successors are imagined, so any simulator will do.
 */
export function ramu(
  nn: Runtime,
  env: Env,
  { risk = wang(0.75), ...options }: RamuOptions,
): NeuralLearner {
  const settings = settingsOf(ramuOptions, options, ramuPreset(env).options);
  const { discount, costPerStep, adversaryChance } = settings;
  requireVectors("RAMU", env);
  const weights = rankWeights(risk, settings.successors);
  const random = settings.random.split("ramu");
  const decay = decayOf(settings.decaySteps);
  const latest = { excessCost: 0 };

  /** Equation 7 for rewards, and with a `sign` of −1 for costs, whose worst are the highest. */
  function targetOf(batch: Batch, paid: Tensor, critics: Critics, sign: 1 | -1): Tensor {
    const values = critics.targetValues(batch.imaginedFeatures, batch.imaginedActions).squeeze(0);
    const ahead = riskOf(nn, values.mul(sign), weights);
    return paid.add(batch.continues.mul(ahead).mul(sign * discount));
  }

  /** Equation 4: while the cost is over its limit, the policy learns only to lower it. */
  function objective(features: Tensor, actions: Tensor): Tensor | undefined {
    if (!costs || costPerStep === undefined) return undefined;
    const values = costs.targetValues(features, actions).squeeze(0);
    latest.excessCost = values.mean().item();
    return latest.excessCost > 0 ? values.neg() : undefined;
  }

  const agent = mpoAgent(nn, env, settings, {
    target: (batch): Tensor => targetOf(batch, batch.rewards, agent.critics, 1),
    objective,
  });
  const needsCosts = costPerStep !== undefined || adversaryChance > 0;
  if (needsCosts) requireCosts("costPerStep and adversaryChance need", env);
  const costs = needsCosts ? new Critics(nn, env, { ...settings, random }, 1, true) : undefined;
  const adversary =
    costs && adversaryChance > 0 ? adversaryOf(nn, env, costs, settings) : undefined;

  function withImagined(batch: Batch): Batch {
    const features = agent.actor.features(imagined(nn, batch, settings, random));
    const rows = settings.sharedNoise ? features : features.reshape([-1, features.shape[2]]);
    const chosen = agent.nextActions(rows);
    const actions = adversary?.intervene(rows, chosen) ?? chosen;
    const imaginedActions = actions.reshape([...features.shape.slice(0, 2), -1]);
    return { ...batch, imaginedFeatures: features, imaginedActions };
  }

  const safe: OffPolicyAgent = {
    ...agent,
    explore(observation, steps) {
      const action = agent.explore(observation, steps);
      return adversary?.intervene(agent.actor.features(observation), action) ?? action;
    },
    update(replayed, steps) {
      const batch = withImagined(replayed);
      agent.update(batch, steps);
      if (!costs) return;
      const features = agent.actor.features(batch.observations);
      // It learns the cost beyond the limit, so that an episode that ends early has less to spend.
      const targets = targetOf(batch, batch.costs.sub(costPerStep ?? 0), costs, -1);
      costs.fit(features, batch.actions, targets, settings.learningRate * decay(steps));
      adversary?.update(features, steps);
      costs.track();
    },
    metrics: () => ({ ...agent.metrics(), ...(costPerStep !== undefined && latest) }),
    state: joinedState({
      base: agent.state,
      costs: costs?.state,
      adversary: adversary?.state,
      own: checkpointOf({}, latest, [random]),
    }),
  };
  return offPolicyLearner(safe, env, settings);
}
