import type { SequenceOptions, Tensor } from "@ballast-rl/nn";
import type { RunningMoments } from "../experience/moments.js";
import type { Actor } from "../policy/actor.js";
import type { Network } from "../policy/network.js";
import type { AdvantageEstimates } from "./advantage-estimator.js";
import type { RolloutBuffer } from "./rollout-buffer.js";

/** Steps' `extras` of this name, such as the episode's physics, are shown to the critic alone. */
export const CRITIC_CONTEXT = "criticContext";

/** Where a robust method adds its one idea. With none of them, it is PPO. */
export interface PpoSeams {
  /** Revises what a rollout was worth, before PPO learns from it. */
  adjustAdvantages?(estimates: AdvantageEstimates, finished: Rollout): AdvantageEstimates;
  /** Is told the action for every environment before any steps, so that they can share a batch of work. */
  beforeStep?(actions: Tensor): void;
  /** The width of each of the rollout's `extras`. */
  readonly extraWidths?: Readonly<Record<string, number>>;
  /** Added to the loss of each minibatch. */
  penalty?(minibatch: Minibatch): Tensor | undefined;
  /** The actor's normaliser, if the method feeds it. PPO then only reads it. */
  readonly moments?: RunningMoments | undefined;
}

/** A finished rollout, by its rows. */
export interface Rollout {
  readonly rollout: RolloutBuffer;
  readonly masks: Tensor | undefined;
  /** [rows] if they are discrete. */
  readonly actions: Tensor;
  readonly critic: Network;
  /** What 1 of the critic's values is in units of reward. */
  readonly rewardScale: number;
  /** The critic, in its own scale, unless it has memory. */
  valueAt(features: Tensor): Tensor;
  /** GAE with these columns, and 0 for the others. It is linear, so changes to them give the change in advantages. */
  advantagesOf(
    columns: Partial<Record<"rewards" | "values" | "nextValues", ArrayLike<number>>>,
  ): Tensor;
}

/** Rows of a rollout: [batch, …], or [steps, batch, …] for an actor with memory. */
export interface Minibatch {
  readonly actor: Actor;
  readonly features: Tensor;
  readonly masks: Tensor | undefined;
  readonly sequence: SequenceOptions;
  /** The actor's. */
  readonly output: Tensor;
  /** Of the environment so far, for schedules. */
  readonly steps: number;
}
