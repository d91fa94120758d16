import { type Env, InputError, type Random } from "@ballast-rl/core-mdp";
import type { Declarations } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import type { NeuralPolicy } from "../policy/policy.js";
import { obstacleInBlackBox } from "./black-box.js";
import type { Scene } from "./scene.js";
import type { AttackOptions, Norm, Threat } from "./threat.js";

/**
 * An adversary who changes what a policy sees, and leaves the world alone. It holds no state and
 * belongs to no one policy, and `{ ...attack, epsilon }` is the same attack at another size.
 */
export interface Attack extends Threat {
  readonly name: string;
  /** Why it cannot attack a policy, if it cannot: the rest of a sentence that starts with its name. */
  obstacle?(policy: NeuralPolicy): string | undefined;
  /** Runs inside a scope. The rollout projects the shift onto the ε-ball, so no attack can exceed its budget. */
  perturb(scene: Scene, random: Random): Perturbation;
}

export interface Perturbation {
  /** [batch, width], in the threat's units. */
  readonly shift: Tensor;
  /** [batch, any length]: the next scene's `notes`. */
  readonly notes?: Tensor | undefined;
}

/** An attack as the catalogue lists it, before it has a size. */
export interface AttackDefinition {
  readonly name: string;
  readonly description: string;
  /** The first is the default. */
  readonly norms: readonly Norm[];
  readonly per: Threat["per"];
  readonly options: Declarations;
  /** Whether it must first study the policy in the environment. */
  readonly trains?: boolean;
  /**
   * For one that trains: the options of each attempt that an audit makes, which may be none. Each is
   * a job of its own. The audit keeps the strongest, and measures it on fresh episodes.
   */
  attempts?(budget: AttackBudget): readonly Readonly<Record<string, unknown>>[];
  /** Whether an audit leaves it out, because another attack seeks the worst case at least as well. */
  readonly skipInAudit?: boolean;
  /** @param options - They have a `norm` only if there is a choice of one. */
  create(options: AttackOptions, target: AttackTarget): Attack | Promise<Attack>;
}

/** What sizes an audit's training of attacks. */
export interface AttackBudget {
  readonly policy: NeuralPolicy;
  readonly effort: "quick" | "full";
  /** The mean steps of the policy's undisturbed episodes. */
  readonly episodeLength: number;
}

/** What an attack that trains is given. */
export interface AttackTarget {
  readonly policy: NeuralPolicy;
  readonly envs: readonly Env[];
  readonly random: Random;
}

/** Why an attack cannot be made on a policy, if it cannot. */
export function obstacleTo(attack: Attack, policy: NeuralPolicy): string | undefined {
  const reason =
    policy.actor.spec.observationSpace.kind === "box"
      ? (attack.obstacle?.(policy) ?? obstacleInBlackBox(attack, policy))
      : "needs observations that are vectors, and these are discrete";
  return reason && `The ${attack.name} attack ${reason}.`;
}

export function requireApplicable(attack: Attack, policy: NeuralPolicy): void {
  const obstacle = obstacleTo(attack, policy);
  if (obstacle) throw new InputError(obstacle);
}
