/** Starting a learner from a trained policy. */
import { InputError, type Random } from "@ballast-rl/core-mdp";
import type { Actor } from "../policy/actor.js";
import { requireFit } from "../policy/fit.js";
import type { NeuralPolicy } from "../policy/policy.js";
import type { MakeEnv } from "../simulator/simulator.js";
import { distilled } from "./distil.js";
import { grafted, withExploration, withFrames } from "./graft.js";

export interface WarmStartOptions {
  /** Where the policy is watched, if it must be distilled. */
  readonly makeEnv: MakeEnv;
  readonly random: Random;
  /** The steps for which the actor stays as it is while a new critic learns its values. */
  readonly criticSteps: number;
  /** The deviation of a Gaussian head, as a share of half of an action's range. */
  readonly exploration?: number | undefined;
  /** How many observations the actor is to see at once, if it has no memory of its own. */
  readonly frames?: number;
  /** Whether the actor must take the policy's own features, as an attack's ε may be in their units. */
  readonly keepsUnits?: boolean;
}

/** Frames that stand in for the memory of a policy that is distilled. */
const FRAMES_FOR_MEMORY = 4;

/** A trained policy, for the first learner that asks to take in the place of its fresh actor. */
export class WarmStart {
  /** How the actor was made, once a learner has taken it. */
  how: "copied" | "distilled" | undefined;
  /** The environment steps that distilling took. */
  steps = 0;
  readonly criticSteps: number;
  readonly #policy: NeuralPolicy;
  readonly #options: WarmStartOptions;

  constructor(policy: NeuralPolicy, options: WarmStartOptions) {
    this.criticSteps = options.criticSteps;
    this.#policy = policy;
    this.#options = options;
  }

  /**
   * The policy's own network under the head of `fresh`, or else `fresh` taught to act as the policy does.
   *
   * @param remembers - Whether the learner can train an actor with memory.
   */
  adopt(fresh: Actor, remembers = false): Actor {
    const policy = this.#policy;
    const { makeEnv, random, keepsUnits = false, frames = 1, exploration } = this.#options;
    if (this.how)
      throw new InputError(
        "This method trains several actors, so it cannot start from one policy.",
      );
    requireFit(policy, fresh.spec);
    const hasMemory = policy.actor.network.stateSize > 0;
    if (hasMemory && !remembers)
      throw new InputError(
        "The policy has memory, which this method's actor cannot have. Use ppo.",
      );
    const own = grafted(policy.actor, fresh);
    if (own) {
      this.how = "copied";
      return withExploration(hasMemory ? own : withFrames(own, frames), exploration);
    }
    if (fresh.spec.head === "values")
      throw new InputError(
        "This method can start only from a network of action values, as DQN's is. Use ppo.",
      );
    const env = makeEnv(random.split("env"));
    try {
      const count = Math.max(frames, hasMemory ? FRAMES_FOR_MEMORY : 1);
      const { actor, steps } = distilled(policy, withFrames(fresh, count), env, keepsUnits, random);
      [this.how, this.steps] = ["distilled", steps];
      return withExploration(actor, exploration);
    } finally {
      env.close?.();
    }
  }
}

/** The factor on an actor's learning rate: 0 while its critic catches up. */
export function actorPace(init: WarmStart | undefined, steps: number): number {
  return init && steps <= init.criticSteps ? 0 : 1;
}
