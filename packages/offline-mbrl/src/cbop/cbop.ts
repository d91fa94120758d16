import type { NeuralLearner } from "@ballast-rl/agents";
import { type Batch, bellmanTarget } from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState, type Metrics } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { Imitation } from "../baselines/bc/cloning.js";
import { edacAgent } from "../baselines/edac/edac.js";
import type { Dataset } from "../data/dataset.js";
import { Transitions } from "../data/transitions.js";
import { WorldModel, worldSettings } from "../dynamics/world.js";
import { offlineLearner, policyValues, requireContinuous } from "../learner.js";
import { type CbopOptions, cbopOptions, cbopPreset } from "./options.js";
import { expandedReturns } from "./returns.js";
import { adaptiveBound, fixedBound, quantileBound } from "./target.js";

/** While the policy stands still, targets can follow fast. */
const PRETRAINING = { learningRate: 1e-3, targetRate: 0.05 };

/**
 * Jeong and others, "Conservative Bayesian Model-Based Value Expansion for Offline Policy
 * Optimization": EDAC on logged rows, with a lower bound from model rollouts as its next value.
 */
export function cbop(nn: Runtime, data: Dataset, options: CbopOptions): NeuralLearner {
  const settings = worldSettings(cbopOptions, options, cbopPreset({ data }).options);
  const { discount, caution, weighting, cloningSteps, evaluationSteps } = settings;
  const transitions = new Transitions(data);
  requireContinuous("CBOP", data);
  const random = settings.random.split("cbop");
  const agent = edacAgent(nn, data, settings, (batch) => {
    const targets = bellmanTarget(batch, nextValueOf, discount);
    return settings.boundTargets ? targets.clamp(...transitions.valueRange(discount)) : targets;
  });
  const { actor, critics } = agent;
  const world = new WorldModel(transitions, actor, settings);
  const imitation = new Imitation(actor);
  const latest = { meanValue: 0, expectedHorizon: 0 };

  function lowerBound(observations: Tensor, actions: Tensor): Tensor {
    const start = { observations, actions };
    const { returns, usable } = expandedReturns(agent, world, start, settings, random);
    if (weighting === "fixed") return fixedBound(nn, returns, settings.horizonDecay, caution);
    if (weighting === "quantile") return quantileBound(returns, settings.level);
    const { bound, weights } = adaptiveBound(returns, usable, caution);
    const meanWeights = weights.mean(1).toArray();
    latest.expectedHorizon = meanWeights.reduce((total, weight, h) => total + h * weight, 0);
    return bound;
  }

  function nextValueOf(observations: Tensor): Tensor {
    const { sample, logProbability } = agent.policyAt(actor.features(observations)).draw(random);
    const bound = lowerBound(observations, sample);
    latest.meanValue = transitions.rewardScale * bound.mean().item();
    return bound.sub(logProbability.mul(agent.temperature()));
  }

  /** Algorithm 3. Each critic follows its own target, so that their spread means something. */
  function evaluateClone(batch: Batch): void {
    const targets = bellmanTarget(batch, (next) => policyValues(agent, next, random), discount);
    const features = actor.features(batch.observations);
    critics.fit(features, batch.actions, targets, PRETRAINING.learningRate);
    critics.track(PRETRAINING.targetRate);
  }

  function update(steps: number): void {
    const batch = transitions.sample(nn, settings.batchSize, random);
    if (steps < cloningSteps)
      imitation.step(batch.observations, batch.actions, PRETRAINING.learningRate, random);
    else if (steps < cloningSteps + evaluationSteps) evaluateClone(batch);
    else agent.update(batch, steps);
  }

  function metrics(): Metrics {
    const own = agent.metrics();
    if (!("criticLoss" in own)) return { ...imitation.latest };
    return { ...own, ...(weighting === "adaptive" ? latest : { meanValue: latest.meanValue }) };
  }
  const state = joinedState({
    agent: agent.state,
    imitation: imitation.state,
    latest: checkpointOf({}, latest, []),
  });
  return offlineLearner(data, { actor, critics, update, metrics, state }, random);
}
