import { InputError, type Random } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { NeuralPolicy } from "../policy/policy.js";
import type { Scene } from "./scene.js";
import type { Threat } from "./threat.js";

/**
 * An adversary who changes what a policy sees, and leaves the world alone. It holds no state and
 * belongs to no one policy, and `{ ...attack, epsilon }` is the same attack at another size.
 */
export interface Attack extends Threat {
  readonly name: string;
  /** Why it cannot attack a policy, if it cannot: the rest of a sentence that starts with its name. */
  obstacle?(policy: NeuralPolicy): string | undefined;
  /** Runs inside a scope. Whatever it asks for, the policy sees no more than the threat allows. */
  perturb(scene: Scene, random: Random): Perturbation;
}

export interface Perturbation {
  /** [batch, width], in the threat's units. */
  readonly shift: Tensor;
  /** [batch, any length]: the next scene's `notes`. */
  readonly notes?: Tensor | undefined;
}

/** Why an attack cannot be made on a policy, if it cannot. */
export function obstacleTo(attack: Attack, policy: NeuralPolicy): string | undefined {
  const reason =
    policy.actor.spec.observationSpace.kind === "box"
      ? attack.obstacle?.(policy)
      : "needs observations that are vectors, and these are discrete";
  return reason && `The ${attack.name} attack ${reason}.`;
}

export function requireApplicable(attack: Attack, policy: NeuralPolicy): void {
  const obstacle = obstacleTo(attack, policy);
  if (obstacle) throw new InputError(obstacle);
}
