import type { Checkpoint, Metrics, Settable } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { RunningMoments } from "../experience/moments.js";
import type { Actor } from "../policy/actor.js";
import type { Critics } from "./critics.js";

/** Transitions, with observations in the environment's units and actions in the network's. */
export interface Batch {
  readonly observations: Tensor;
  /** [batch] if they are discrete. */
  readonly actions: Tensor;
  readonly rewards: Tensor;
  readonly nextObservations: Tensor;
  /** 0 where the task ended. A time limit leaves it 1. */
  readonly continues: Tensor;
  /** `nextMasks`, `costs` and a step's `extras`, where the environment has them. */
  readonly [column: string]: Tensor;
}

/**
 * The value of each of [batch, width] observations under the target networks.
 *
 * @param cleanObservations - What SAC's critics see where its actor sees attacked observations. A
 * batch then has the columns `cleanObservations` and `nextCleanObservations`.
 */
export type ValueOf = (observations: Tensor, masks?: Tensor, cleanObservations?: Tensor) => Tensor;

/** Where a robust method adds its one idea. With none of them, it is the base learner. */
export interface OffPolicySeams {
  /** What the critics are fitted to, in place of `bellmanTarget`. */
  target?(batch: Batch, nextValueOf: ValueOf, discount: number): Tensor;
  /** Added to the critics' loss. */
  criticPenalty?(batch: Batch): Tensor;
  /** Added to the actor's loss. */
  actorPenalty?(batch: Batch): Tensor;
}

/** Networks and the rule that updates them from batches, wherever those come from. */
export interface OffPolicyAgent {
  readonly actor: Actor;
  /** Where actions are continuous. */
  readonly critics?: Critics;
  /** The actor's normaliser, for whoever gathers the data to feed. */
  readonly moments: RunningMoments | undefined;
  readonly nextValueOf: ValueOf;
  /** An action to try at one observation, in the network's units. */
  explore(observation: Tensor, steps: number, mask?: Tensor): Tensor;
  /** One gradient step, inside the caller's scope. `steps` counts the environment's, for schedules. */
  update(batch: Batch, steps: number): void;
  metrics(): Metrics;
  readonly state: Settable<Checkpoint>;
}

/** r + γ V(s′), without the second term where the task ended. */
export function bellmanTarget(batch: Batch, nextValueOf: ValueOf, discount: number): Tensor {
  const nextValues = nextValueOf(
    batch.nextObservations,
    batch.nextMasks,
    batch.nextCleanObservations,
  );
  return batch.rewards.add(batch.continues.mul(nextValues).mul(discount));
}
