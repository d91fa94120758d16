import type { NeuralLearner } from "@ballast-rl/agents";
import { decayOf, settingsOf, unitsOf } from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState } from "@ballast-rl/core-mdp";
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
  return rfqi(nn, data, {
    ...settingsOf(fqiOptions, options, fqiPreset({ data }).options),
    radius: 0,
  });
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
  const dual = mlp(nn, {
    inputs: unitsOf(observationSpace) + unitsOf(actionSpace),
    hidden: DUAL.hidden,
    outputs: 1,
    random,
  });
  const dualAdam = new Adam(dual.parameters);
  const decay = decayOf(settings.decaySteps);
  const [floor] = transitions.valueRange(discount);
  const latest = { criticLoss: 0, meanValue: 0 };

  function worstCase(observations: Tensor, actions: Tensor, values: Tensor, steps: number): Tensor {
    if (radius === 0) return values;
    const inputs = concat(
      [
        actor.features(observations),
        actionSpace.kind === "box" ? actions : nn.oneHot(actions, actionSpace.size),
      ],
      -1,
    );
    const objective = (): Tensor => dualObjective(dual.forward(inputs).squeeze(-1), values, radius);
    dualAdam.learningRate = DUAL.learningRate * decay(steps);
    for (let i = 0; i < settings.dualSteps; i++) dualAdam.minimize(() => objective().mean().neg());
    // Equation 4: nature leads to a failure, which is worth 0, or to any worse state that the batch shows.
    return objective().add(values.min().clamp(floor, 0).mul(radius));
  }

  function update(steps: number): void {
    const batch = transitions.sample(nn, settings.batchSize, random);
    const nextValues = backbone.bestAt(batch.nextObservations).values.mul(batch.continues);
    const targets = batch.rewards.add(
      worstCase(batch.observations, batch.actions, nextValues, steps).mul(discount),
    );
    latest.criticLoss = backbone.fit(batch, targets, steps);
    latest.meanValue = transitions.rewardScale * targets.mean().item();
    imitation.step(
      batch.observations,
      backbone.bestAt(batch.observations).actions,
      settings.learningRate * decay(steps),
    );
  }

  const state = joinedState({
    backbone: backbone.state,
    policy: imitation.state,
    dual: parameterState(dual.parameters),
    dualAdam: dualAdam.state,
    latest: checkpointOf({}, latest, []),
  });
  return offlineLearner(
    data,
    { actor, update, metrics: () => ({ ...latest, ...imitation.latest }), state },
    random,
  );
}
