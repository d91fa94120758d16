import { type ActorSpec, type NeuralLearner, policyOf } from "@ballast-rl/agents";
import {
  Actor,
  type Critics,
  RunningMoments,
  type SacAgent,
  type SacSeams,
  sacAgent,
} from "@ballast-rl/agents/seams";
import {
  type Checkpoint,
  checkpointOf,
  InputError,
  joinedState,
  type Metrics,
  type Random,
  type Settable,
} from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import type { Dataset } from "./data/dataset.js";
import { FIXED, type OfflineSacSettings } from "./options.js";

/** Networks, and the rule that updates them. */
export interface Updater {
  readonly actor: Actor;
  /** Kept with the policy, for attacks. */
  readonly critics?: Critics | undefined;
  /** One update, in a scope of its own. It is given how many came before. */
  update(steps: number): void;
  metrics(): Metrics;
  readonly state: Settable<Checkpoint>;
}

/** @param random - The stream that the updater draws its batches from. */
export function offlineLearner(data: Dataset, updater: Updater, random: Random): NeuralLearner {
  const { actor, critics } = updater;
  const counts = { steps: 0 };
  const isEstimated = data.origin.estimatedActions && data.actionSpace.kind === "box";
  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      for (; counts.steps < steps; counts.steps++)
        actor.nn.scope(() => updater.update(counts.steps));
    },
    metrics: () => (counts.steps > 0 ? updater.metrics() : {}),
    policy: () =>
      policyOf(actor.copy(data.actionSpace.kind === "discrete" ? data.origin.masked : undefined), {
        critic: critics?.first(actor),
        about: isEstimated ? { actionBounds: "estimated" } : {},
      }),
    state: joinedState({ updater: updater.state, loop: checkpointOf({}, counts, [random]) }),
  };
}

/** The mean and deviation of the logged observations. */
export function momentsOf({ observations, observationSpace }: Dataset): RunningMoments {
  const moments = new RunningMoments(observationSpace.low.length);
  moments.add(observations);
  return moments;
}

/** An actor on the data's spaces, standardised by its observations. */
export function actorFor(
  nn: Runtime,
  data: Dataset,
  network: Pick<ActorSpec, "layers" | "head">,
  random: Random,
): Actor {
  const { observationSpace, actionSpace } = data;
  const scalesActions = actionSpace.kind === "box";
  const spec = { observationSpace, actionSpace, ...network, scalesActions };
  return new Actor(nn, spec, momentsOf(data), { random });
}

/** @returns The number of dimensions of an action. */
export function requireContinuous(method: string, { actionSpace }: Dataset): number {
  if (actionSpace.kind === "discrete")
    throw new InputError(
      `${method} needs continuous actions, and these are discrete. Use CQL, RFQI or behaviour cloning or, if they are quantities, state their range with the option actionBounds=LOW,HIGH.`,
    );
  if (![...actionSpace.low, ...actionSpace.high].every(Number.isFinite))
    throw new InputError(`${method} needs actions with finite bounds. Give the data set some.`);
  return actionSpace.low.length;
}

/** SAC's networks, standardised by the data. */
export function offlineSac(
  nn: Runtime,
  data: Dataset,
  settings: OfflineSacSettings,
  seams: SacSeams,
): SacAgent {
  const actorPace = settings.actorLearningRate / settings.learningRate;
  const agent = sacAgent(nn, data, { ...settings, ...FIXED }, { ...seams, actorPace });
  agent.moments?.add(data.observations);
  return agent;
}

/** Each target critic's value of an action drawn from the policy, for observations with any leading axes. */
export function policyValues(agent: SacAgent, observations: Tensor, random: Random): Tensor {
  const features = agent.actor.features(observations);
  return agent.critics.targetValues(features, agent.policyAt(features).sample(random));
}
