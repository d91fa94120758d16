import type { NeuralLearner } from "@ballast-rl/agents";
import { decayOf, settingsOf, unitsOf } from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState, type Metrics } from "@ballast-rl/core-mdp";
import { Adam, concat, mlp, parameterState, type Runtime, type Tensor } from "@ballast-rl/nn";
import { Imitation, plainActor } from "../baselines/bc/cloning.js";
import type { Dataset } from "../data/dataset.js";
import { Transitions } from "../data/transitions.js";
import { offlineLearner } from "../learner.js";
import { continuousBcq } from "./continuous.js";
import { discreteBcq } from "./discrete.js";
import {
  type FqiOptions,
  fqiOptions,
  fqiPreset,
  type RfqiOptions,
  rfqiOptions,
  rfqiPreset,
} from "./options.js";

const DUAL = { hidden: [64, 64], learningRate: 1e-3 };

/** (1 − ρ) g − (g − V)₊. Its mean is largest where g is the (1 − ρ) quantile of V (Equations 8 and 10). */
function dualObjective(dual: Tensor, values: Tensor, radius: number): Tensor {
  return dual.mul(1 - radius).sub(dual.sub(values).relu());
}

/** Fitted Q iteration over actions like the logged ones: RFQI with a radius of 0. */
export function fqi(nn: Runtime, data: Dataset, options: FqiOptions): NeuralLearner {
  const settings = settingsOf(fqiOptions, options, fqiPreset({ data }).options);
  return rfqi(nn, data, { ...settings, radius: 0 });
}

/**
 * Panaganti, Xu, Kalathil and Ghavamzadeh, "Robust Reinforcement Learning using Offline Data".
 * Its policy is a network that learns to repeat the search among candidates, so that it can be
 * saved, exported and certified like any other.
 */
export function rfqi(nn: Runtime, data: Dataset, options: RfqiOptions): NeuralLearner {
  const settings = settingsOf(rfqiOptions, options, rfqiPreset({ data }).options);
  const { discount, radius } = settings;
  const transitions = new Transitions(data);
  const { observationSpace, actionSpace } = data;
  const random = settings.random.split("rfqi");
  const actor = plainActor(nn, data, settings.hidden, random);
  const imitation = new Imitation(actor);
  const backbone =
    actionSpace.kind === "box"
      ? continuousBcq(actor, settings, random)
      : discreteBcq(nn, data, settings);
  const units = unitsOf(observationSpace) + unitsOf(actionSpace);
  const dual = mlp(nn, { inputs: units, hidden: DUAL.hidden, outputs: 1, random });
  const dualAdam = new Adam(dual.parameters);
  const decay = decayOf(settings.decaySteps);
  const [floor] = transitions.valueRange(discount);
  const latest = { criticLoss: 0, meanValue: 0 };

  function worstCase(observations: Tensor, actions: Tensor, values: Tensor, steps: number): Tensor {
    if (radius === 0) return values;
    const encoded = actionSpace.kind === "box" ? actions : nn.oneHot(actions, actionSpace.size);
    const inputs = concat([actor.features(observations), encoded], -1);
    const objective = (): Tensor => dualObjective(dual.forward(inputs).squeeze(-1), values, radius);
    dualAdam.learningRate = DUAL.learningRate * decay(steps);
    for (let i = 0; i < settings.dualSteps; i++) dualAdam.minimize(() => objective().mean().neg());
    // Equation 4: nature leads to a failure, which is worth 0, or to any worse state that the batch shows.
    return objective().add(values.min().clamp(floor, 0).mul(radius));
  }

  function update(steps: number): void {
    const batch = transitions.sample(nn, settings.batchSize, random);
    const { observations, actions, rewards, nextObservations, continues } = batch;
    const nextValues = backbone.bestAt(nextObservations).values.mul(continues);
    const targets = rewards.add(worstCase(observations, actions, nextValues, steps).mul(discount));
    latest.criticLoss = backbone.fit(batch, targets, steps);
    latest.meanValue = transitions.rewardScale * targets.mean().item();
    const best = backbone.bestAt(observations).actions;
    imitation.step(observations, best, settings.learningRate * decay(steps));
  }

  const state = joinedState({
    backbone: backbone.state,
    policy: imitation.state,
    dual: parameterState(dual.parameters),
    dualAdam: dualAdam.state,
    latest: checkpointOf({}, latest, []),
  });
  const metrics = (): Metrics => ({ ...latest, ...imitation.latest });
  return offlineLearner(data, { actor, update, metrics, state }, random);
}
