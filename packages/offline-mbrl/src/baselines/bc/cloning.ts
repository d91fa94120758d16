import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type Actor,
  decayOf,
  mlpLayers,
  type Seeded,
  settingsOf,
  unitsOf,
} from "@ballast-rl/agents/seams";
import {
  type Checkpoint,
  checkpointOf,
  joinedState,
  type Random,
  type Settable,
} from "@ballast-rl/core-mdp";
import { type OptionsOf, omitOptions } from "@ballast-rl/core-mdp/options";
import { Adam, parameterState, type Runtime, type Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../../data/dataset.js";
import { Transitions } from "../../data/transitions.js";
import { actorFor, offlineLearner, requireContinuous } from "../../learner.js";
import { offlineOptions } from "../../options.js";
import { decaying, presetBySize } from "../../presets/by-size.js";
import { LARGE, SMALL } from "../../presets/parts.js";

export const cloningOptions = omitOptions(offlineOptions, ["discount", "targetRate"]);

export type CloningOptions = OptionsOf<typeof cloningOptions> & Seeded;

export const cloningPreset = presetBySize<CloningOptions>({
  small: decaying(5000, SMALL.networks),
  large: decaying(50_000, LARGE.networks),
  paper: { steps: 1_000_000, options: {} },
});

/** Teaches an actor to repeat actions: by likelihood if they are discrete, and otherwise by squared error. */
export class Imitation {
  readonly latest = { imitationLoss: 0 };
  readonly state: Settable<Checkpoint>;
  readonly #actor: Actor;
  readonly #adam: Adam;

  constructor(actor: Actor) {
    this.#actor = actor;
    this.#adam = new Adam(actor.network.parameters);
    this.state = joinedState({
      actor: parameterState(actor.parameters),
      adam: this.#adam.state,
      latest: checkpointOf({}, this.latest, []),
    });
  }

  /** @param random - Compares the actor's draws rather than its mode, which also narrows it. */
  step(observations: Tensor, actions: Tensor, learningRate: number, random?: Random): void {
    const actor = this.#actor;
    const features = actor.features(observations);
    this.#adam.learningRate = learningRate;
    this.latest.imitationLoss = this.#adam.minimize(() => {
      const { output } = actor.network.forward(features);
      if (actor.spec.head === "logits") return output.logSoftmax().pick(actions).mean().neg();
      const chosen = random ? actor.distribution(output).sample(random) : actor.greedy(output);
      return chosen.sub(actions).square().mean();
    });
  }
}

/** An actor without noise of its own, for either kind of action. */
export function plainActor(
  nn: Runtime,
  data: Dataset,
  hidden: readonly number[],
  random: Random,
): Actor {
  const { actionSpace } = data;
  const continuous = actionSpace.kind === "box";
  if (continuous) requireContinuous("A policy learned from data", data);
  const layers = mlpLayers(hidden, "relu", unitsOf(actionSpace), continuous ? "tanh" : "identity");
  return actorFor(nn, data, { layers, head: continuous ? "action" : "logits" }, random);
}

/** Behaviour cloning: it repeats the logged actions, and ignores the rewards. */
export function bc(nn: Runtime, data: Dataset, options: CloningOptions): NeuralLearner {
  const settings = settingsOf(cloningOptions, options, cloningPreset({ data }).options);
  const transitions = new Transitions(data);
  const random = settings.random.split("bc");
  const actor = plainActor(nn, data, settings.hidden, random);
  const imitation = new Imitation(actor);
  const decay = decayOf(settings.decaySteps);
  function update(steps: number): void {
    const { observations, actions } = transitions.sample(nn, settings.batchSize, random);
    imitation.step(observations, actions, settings.learningRate * decay(steps));
  }
  const { latest, state } = imitation;
  return offlineLearner(data, { actor, update, metrics: () => ({ ...latest }), state }, random);
}
