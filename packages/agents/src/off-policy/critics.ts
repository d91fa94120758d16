import {
  type Checkpoint,
  InputError,
  isContinuous,
  joinedState,
  type Settable,
} from "@ballast-rl/core-mdp";
import {
  Adam,
  concat,
  copyParameters,
  EnsembleLinear,
  type Layer,
  LayerNorm,
  mlp,
  parameterState,
  polyakUpdate,
  type Runtime,
  Sequential,
  type Tensor,
} from "@ballast-rl/nn";
import { penalised } from "../learner.js";
import { type Actor, isBounded } from "../policy/actor.js";
import { type Critic, criticFor } from "../policy/critic.js";
import {
  type LayerSpec,
  mlpLayers,
  normalisedLayers,
  type Spaces,
  unitsOf,
} from "../policy/spec.js";
import type { AgentSettings } from "./options.js";

/** Action values for continuous actions: an ensemble, its slow copy, and their optimiser. */
export class Critics {
  readonly state: Settable<Checkpoint>;
  /** From features and actions, end to end, to [members, batch, 1]. */
  readonly online: Sequential;
  readonly target: Sequential;
  readonly #adam: Adam;
  readonly #targetRate: number;
  /** Of one member. */
  readonly #layers: readonly LayerSpec[];

  /** @param normalised - Whether the first layer ends in a layer norm and tanh. */
  constructor(
    nn: Runtime,
    spaces: Spaces,
    settings: AgentSettings,
    members: number,
    normalised = false,
  ) {
    const { hidden, activation } = settings;
    const inputs = unitsOf(spaces.observationSpace) + unitsOf(spaces.actionSpace);
    const shared = { members, random: settings.random.split("critics") };
    function build(): Sequential {
      if (!normalised || hidden.length === 0)
        return mlp(nn, { ...shared, inputs, hidden, outputs: 1, activation });
      const [first, ...rest] = hidden;
      return new Sequential([
        new EnsembleLinear(nn, { ...shared, inputs, outputs: first }),
        new LayerNorm(nn, { members, size: first, activation: "tanh" }),
        mlp(nn, { ...shared, inputs: first, hidden: rest, outputs: 1, activation }),
      ]);
    }
    this.#layers = (normalised ? normalisedLayers : mlpLayers)(hidden, activation, 1);
    this.online = build();
    this.target = build();
    copyParameters(this.target.parameters, this.online.parameters);
    this.#adam = new Adam(this.online.parameters);
    this.#targetRate = settings.targetRate;
    this.state = joinedState({
      online: parameterState(this.online.parameters),
      target: parameterState(this.target.parameters),
      adam: this.#adam.state,
    });
  }

  /** [members, ..., batch], for features and actions of [..., batch, width]. */
  values(features: Tensor, actions: Tensor): Tensor {
    return valuesBy(this.online, features, actions);
  }

  targetValues(features: Tensor, actions: Tensor): Tensor {
    return valuesBy(this.target, features, actions);
  }

  /** A copy of the first member, to keep with a policy, or written over an earlier one. */
  first(actor: Actor, critic = criticFor(actor, "actions", this.#layers)): Critic {
    const stacked = Object.values(this.online.parameters);
    for (const [i, variable] of Object.values(critic.network.parameters).entries())
      variable.assign(stacked[i].toArray().subarray(0, variable.size));
    return critic;
  }

  /** One step on the mean squared error, which it returns. */
  fit(
    features: Tensor,
    actions: Tensor,
    targets: Tensor,
    learningRate: number,
    penalty?: () => Tensor | undefined,
  ): number {
    this.#adam.learningRate = learningRate;
    return this.#adam.minimize(() =>
      penalised(this.values(features, actions).sub(targets).square().mean(), penalty?.()),
    );
  }

  /** Moves the slow copy toward the ensemble. */
  track(rate = this.#targetRate): void {
    polyakUpdate(this.target.parameters, this.online.parameters, rate);
  }
}

function valuesBy(ensemble: Layer, features: Tensor, actions: Tensor): Tensor {
  const inputs = concat([features, actions], -1);
  if (inputs.rank === 2) return ensemble.forward(inputs).squeeze(-1);
  // An ensemble would take a leading axis for its members.
  const rows = inputs.reshape([-1, inputs.shape[inputs.rank - 1]]);
  return ensemble.forward(rows).reshape([-1, ...inputs.shape.slice(0, -1)]);
}

/** The number of continuous actions, which must have bounds to be scaled to. */
export function boundedActions(method: string, { actionSpace }: Spaces): number {
  if (!isContinuous(actionSpace))
    throw new InputError(
      `${method} needs continuous actions, and these are discrete. Use DQN or PPO.`,
    );
  if (!isBounded(actionSpace))
    throw new InputError(
      `${method} needs actions with finite bounds. Give them bounds, or use PPO.`,
    );
  return actionSpace.low.length;
}
