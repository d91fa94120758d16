import { InputError } from "@ballast-rl/core-mdp";
import { concat, type Tensor } from "@ballast-rl/nn";
import type { Actor } from "./actor.js";
import { type Initialization, Network } from "./network.js";
import { actionUnitsOf, type LayerSpec, type Spaces, unitsOf } from "./spec.js";

/**
 * What a policy's learner thought things were worth, in its own scale of rewards. Acting never
 * uses it, but attacks do. Its network takes the actor's features and, for a critic of actions,
 * the action after them: in the network's units, or one-hot.
 */
export interface Critic {
  readonly of: "states" | "actions";
  readonly network: Network;
}

/** A critic for an actor's features and actions, with fresh weights. */
export function criticFor(
  { nn, spec }: Actor,
  of: Critic["of"],
  layers: readonly LayerSpec[],
  initialization?: Initialization,
): Critic {
  const network = new Network(nn, criticInputs(spec, of), layers, initialization);
  if (network.outputs !== 1)
    throw new InputError(`A critic must have one output, not ${network.outputs}.`);
  if (of === "actions" && network.stateSize > 0)
    throw new InputError("A critic of actions cannot have memory.");
  return { of, network };
}

export function criticInputs({ observationSpace, actionSpace }: Spaces, of: Critic["of"]): number {
  return unitsOf(observationSpace) + (of === "actions" ? actionUnitsOf(actionSpace) : 0);
}

/** Q(s, a) for each row, from a critic of actions. */
export function actionValues({ network }: Critic, features: Tensor, actions: Tensor): Tensor {
  return network.forward(concat([features, actions], -1)).output.squeeze(-1);
}
