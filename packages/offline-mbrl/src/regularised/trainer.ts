import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type Actor,
  bellmanTarget,
  Critics,
  decayOf,
  mlpLayers,
  type Seeded,
} from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState, type Random } from "@ballast-rl/core-mdp";
import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import {
  Adam,
  concat,
  type Gaussian,
  parameterState,
  polyakUpdate,
  type Runtime,
  type SquashedGaussian,
  stack,
  type Tensor,
} from "@ballast-rl/nn";
import { type Dataset, rowOf } from "../data/dataset.js";
import { Transitions } from "../data/transitions.js";
import { Dynamics, type Prediction } from "../dynamics/ensemble.js";
import { byMember, WorldModel, type WorldOptions } from "../dynamics/world.js";
import { actorFor, offlineLearner, requireContinuous } from "../learner.js";
import { FIXED } from "../options.js";
import type { Aggregator } from "./aggregator.js";
import type { regularizedOptions } from "./options.js";
import { PersistentRollouts } from "./persistent-rollouts.js";
import { softValue } from "./soft-value.js";

/**
 * KL-regularised policy iteration against an ensemble (RRPI's Algorithm 1).
 *
 * @param method - Names it in messages.
 * @param aggregatorFor - Is given the number of members drawn, and a stream that checkpoints keep.
 */
export function regularizedLearner(
  method: string,
  nn: Runtime,
  data: Dataset,
  settings: SettingsOf<typeof regularizedOptions> & Seeded & WorldOptions,
  aggregatorFor: (members: number, random: Random) => Aggregator,
): NeuralLearner {
  const { dynamics, discount, temperature } = settings;
  const transitions = new Transitions(data);
  const layers = mlpLayers(settings.hidden, "relu", 2 * requireContinuous(method, data));
  const random = settings.random.split("regularised");
  const actor = actorFor(nn, data, { layers, head: "squashed" }, random);
  const reference = actor.copy();
  const critics = new Critics(nn, data, { ...settings, ...FIXED }, 2);
  const adam = new Adam(actor.parameters);
  const world = new WorldModel(transitions, actor, settings);
  const members = Math.min(settings.drawn, world.members);
  const someMembers = new Dynamics(nn, { ...dynamics.layout, members }, random.split("unused"));
  const aggregate = aggregatorFor(members, random);
  const half = Math.ceil(settings.batchSize / 2);
  const rollouts = new PersistentRollouts(transitions, half, settings.rolloutLength, random);
  const valueRange = transitions.valueRange(discount);
  const decay = decayOf(settings.decaySteps);
  const latest = { criticLoss: 0, actorLoss: 0, meanValue: 0 };

  /** Before tanh, whose slopes cancel in every ratio here. */
  const gaussianOf = (policy: Actor, features: Tensor): Gaussian =>
    (policy.distribution(policy.network.forward(features).output) as SquashedGaussian).base;

  /**
   * Adds a first axis of draws. Members, on the third axis from the end, share their random numbers. The
   * worst of them would otherwise be the unluckiest draw, which penalises the task's own noise.
   */
  function drawn({ mean, std }: Prediction, copies: number): Tensor {
    const shape = mean.shape.map((size, axis) => (axis === mean.shape.length - 3 ? 1 : size));
    const noise = nn.normal([copies, ...shape], random);
    return noise.mul(std).add(mean);
  }

  function improve(
    features: Tensor,
    by: "values" | "targetValues",
  ): { candidates: Tensor; value: Tensor; weights: Tensor } {
    const both = [actor, reference].map((policy) => gaussianOf(policy, features));
    const candidates = concat(
      both.map(({ mean, logStd }) => drawn({ mean, std: logStd.exp() }, settings.candidates / 2)),
      0,
    );
    const logDensities = both.map((gaussian) => gaussian.logProbability(candidates));
    const repeated = features.broadcastTo([settings.candidates, ...features.shape]);
    const values = critics[by](repeated, candidates.tanh())
      .min(0)
      .clamp(...valueRange);
    return {
      candidates,
      ...softValue(values, logDensities[1].sub(stack(logDensities).logSumExp(0)), temperature),
    };
  }
  const nextValueOf = (observations: Tensor): Tensor =>
    improve(actor.features(observations), "targetValues").value;

  /** Takes a step of every rollout. */
  function imagine(): { observations: Tensor; actions: Tensor; targets: Tensor } {
    const observations = rollouts.observations(nn);
    const actions = gaussianOf(actor, actor.features(observations)).sample(random).tanh();
    const pool = random.shuffle([...Array(world.members).keys()]);
    someMembers.adopt(dynamics, pool.slice(0, members));
    const prediction = world.predict(observations, actions, someMembers);
    const outcome = world.outcomeOf(drawn(prediction, settings.successors));
    const future = nextValueOf(outcome.nextObservations).mul(outcome.continues).mean(0);
    const byRow = world.parts(prediction.mean)[1].add(future.mul(discount)).transpose().toArray();
    const weights = new Float64Array(members);
    const followed = new Int32Array(half);
    const targets = new Float32Array(half).map((_, row) => {
      const target = aggregate(rowOf(byRow, members, row), weights);
      followed[row] = random.categorical(weights);
      return target;
    });
    rollouts.advance({
      nextObservations: byMember(outcome.nextObservations.select(0, 0), followed),
      continues: byMember(outcome.continues.select(0, 0).unsqueeze(-1), followed),
    });
    return { observations, actions, targets: nn.tensor(targets) };
  }

  function update(steps: number): void {
    const logged = transitions.sample(nn, half, random);
    const loggedTargets = bellmanTarget(logged, nextValueOf, discount);
    const imagined = imagine();
    const observations = concat([logged.observations, imagined.observations], 0);
    const actions = concat([logged.actions, imagined.actions], 0);
    const targets = concat([loggedTargets, imagined.targets], 0);
    const features = actor.features(observations);
    latest.meanValue = transitions.rewardScale * targets.mean().item();
    const criticRate = settings.learningRate * decay(steps);
    latest.criticLoss = critics.fit(features, actions, targets, criticRate);
    // KL(π* ‖ π), which is a weighted likelihood.
    const { candidates, weights } = improve(features, "values");
    adam.learningRate = settings.actorLearningRate * decay(steps);
    latest.actorLoss = adam.minimize(() =>
      gaussianOf(actor, features).logProbability(candidates).mul(weights).sum(0).mean().neg(),
    );
    critics.track();
    polyakUpdate(reference.parameters, actor.parameters, settings.referenceRate);
  }

  const state = joinedState({
    actor: parameterState(actor.parameters),
    reference: parameterState(reference.parameters),
    adam: adam.state,
    critics: critics.state,
    walkers: rollouts.state,
    latest: checkpointOf({}, latest, []),
  });
  const updater = { actor, critics, update, metrics: () => ({ ...latest }), state };
  return offlineLearner(data, updater, random);
}
