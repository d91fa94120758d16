import type { Checkpoint } from "../learn/learner.js";
import type { Random } from "../random.js";
import type { Settable, Step } from "./env.js";

/** What may follow an action in one model. The probabilities add up to 1, and whatever is not listed may be drawn. */
export type SampledModel = (
  observation: ArrayLike<number>,
  action: number,
  random: Random,
) => readonly (Omit<Step<ArrayLike<number>>, "truncated"> & { readonly probability: number })[];

/** Beliefs about an environment with vector observations and discrete actions, which its steps sharpen. */
export interface ModelPosterior {
  /** Observations that stand for the whole space. */
  readonly landmarks: readonly ArrayLike<number>[];
  /** An observation to plan for, visited or not. */
  anywhere(random: Random): ArrayLike<number>;
  /** Learns from a real step, with any further fields that the environment gave it. */
  observe(step: Step<ArrayLike<number>>, observation: ArrayLike<number>, action: number): void;
  draw(random: Random): SampledModel;
  readonly state: Settable<Checkpoint>;
}
