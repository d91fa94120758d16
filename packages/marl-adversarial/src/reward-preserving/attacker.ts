import type { Actor, NeuralPolicy } from "@ballast-rl/agents";
import { ReplayBuffer, unitsOf } from "@ballast-rl/agents/seams";
import {
  type Checkpoint,
  checkpointOf,
  joinedState,
  type Metrics,
  type Random,
  type Settable,
} from "@ballast-rl/core-mdp";
import { concat, type Tensor } from "@ballast-rl/nn";
import { MagnitudeCritics } from "./critics.js";
import type { AttackSettings } from "./options.js";

/** One step under attack. Its action is in the environment's units. */
export interface AttackedStep {
  readonly cleanObservations: ArrayLike<number>;
  readonly seen: ArrayLike<number>;
  readonly actions: ArrayLike<number>;
  readonly magnitudes: number;
  readonly rewards: number;
  readonly nextCleanObservations: ArrayLike<number>;
  readonly continues: number;
}

const BUFFER_SIZE = 100_000;
const LARGEST_WEIGHT = 5;
/** About how many of the latest steps the reported magnitude is the mean of. */
const RECENT = 1000;

/** Chooses how hard to attack, and learns that from what its attacks do to a reference policy. */
export class Attacker {
  /** π̃, which its owner may move toward the policy that is being trained. */
  readonly reference: NeuralPolicy;
  readonly critics: MagnitudeCritics;
  readonly random: Random;
  readonly state: Settable<Checkpoint>;
  readonly #settings: AttackSettings;
  readonly #behaviour: Actor | undefined;
  readonly #buffer = new ReplayBuffer(BUFFER_SIZE);
  readonly #counts = { steps: 0, magnitude: 0, magnitudeLoss: 0 };

  /** @param behaviour - The actor that acts, if that is not the reference. */
  constructor(reference: NeuralPolicy, settings: AttackSettings, behaviour?: Actor) {
    const { nn, spec } = reference.actor;
    const actionWidth = settings.target === "dynamics" ? unitsOf(spec.actionSpace) : 0;
    this.reference = reference;
    this.critics = new MagnitudeCritics(nn, unitsOf(spec.observationSpace) + actionWidth, settings);
    this.random = settings.random.split("attacker");
    this.#settings = settings;
    this.#behaviour = behaviour;
    this.state = joinedState({
      critics: this.critics.state,
      buffer: this.#buffer.state,
      own: checkpointOf({}, this.#counts, [this.random]),
    });
  }

  get steps(): number {
    return this.#counts.steps;
  }

  metrics(): Metrics {
    const { magnitude, magnitudeLoss } = this.#counts;
    return { magnitude, ...(magnitudeLoss > 0 && { magnitudeLoss }) };
  }

  /** @param action - For an attack on the dynamics, which sees it first. */
  magnitudeAt(clean: ArrayLike<number>, action?: ArrayLike<number>): number {
    const { magnitude, radius, overshoot, pretrainSteps, calibrationSteps } = this.#settings;
    const { actor } = this.reference;
    if (magnitude === "none" || this.steps < pretrainSteps) return 0;
    if (magnitude === "constant") return radius;
    if (magnitude === "uniform") return this.random.uniform(0, radius);
    if (this.steps < pretrainSteps + calibrationSteps)
      return this.random.uniform(0, radius * overshoot);
    return actor.nn.scope(() => {
      const taken = action && actor.fromEnvironment(actor.nn.tensor([action]));
      return this.critics.draw(this.#situationsOf(actor.nn.tensor([clean]), taken), this.random)[0];
    });
  }

  record(step: AttackedStep): void {
    const { magnitude, pretrainSteps, criticEvery } = this.#settings;
    const counts = this.#counts;
    const attacked = ++counts.steps - pretrainSteps;
    if (attacked <= 0) return;
    counts.magnitude += (step.magnitudes - counts.magnitude) / Math.min(attacked, RECENT);
    if (magnitude !== "adaptive") return;
    const { nn } = this.reference.actor;
    const behaviour = this.#behaviour;
    const logDensities =
      behaviour &&
      nn.scope(() => logDensityOf(behaviour, nn.tensor(step.seen), nn.tensor(step.actions)).item());
    this.#buffer.add({ ...step, logDensities });
    if (attacked % criticEvery === 0) counts.magnitudeLoss = nn.scope(() => this.#replay());
  }

  #replay(): number {
    const { actor } = this.reference;
    const { target, criticBatchSize } = this.#settings;
    const batch = this.#buffer.sample(actor.nn, criticBatchSize, this.random);
    const { cleanObservations, nextCleanObservations, seen, actions, logDensities } = batch;
    const [taken, next] =
      target === "dynamics"
        ? [
            actor.fromEnvironment(actions),
            policyAt(actor, nextCleanObservations).sample(this.random),
          ]
        : [];
    return this.critics.fit({
      situations: this.#situationsOf(cleanObservations, taken),
      magnitudes: batch.magnitudes,
      rewards: batch.rewards,
      nextSituations: this.#situationsOf(nextCleanObservations, next),
      continues: batch.continues,
      weights: logDensities
        ? importanceWeights(logDensityOf(actor, seen, actions), logDensities)
        : 1,
    });
  }

  #situationsOf(cleanObservations: Tensor, actions: Tensor | undefined): Tensor {
    const features = this.reference.actor.features(cleanObservations);
    return actions ? concat([features, actions], -1) : features;
  }
}

function importanceWeights(logDensities: Tensor, behaviour: Tensor): Tensor {
  return logDensities.sub(behaviour).minimum(Math.log(LARGEST_WEIGHT)).exp();
}

function policyAt(actor: Actor, observations: Tensor): ReturnType<Actor["distribution"]> {
  return actor.distribution(actor.network.forward(actor.features(observations)).output);
}

function logDensityOf(actor: Actor, seen: Tensor, actions: Tensor): Tensor {
  return policyAt(actor, seen).logProbability(actor.fromEnvironment(actions));
}
