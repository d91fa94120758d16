import type { Settable } from "../env/env.js";
import type { Policy } from "../env/policy.js";

/** Named numbers that say how learning is going. */
export type Metrics = Readonly<Record<string, number>>;

/** Named arrays that hold a learner's whole state. */
export type Checkpoint = Readonly<Record<string, Float64Array | Float32Array>>;

/**
 * A method at work on one problem. It reads no clock and writes no file: `train` drives it.
 * How its steps are split between calls changes nothing, so a resumed run equals an unbroken one.
 */
export interface Learner<Observation = unknown, Action = unknown> {
  /** Steps of the environment so far. */
  readonly steps: number;
  /** Learns until `steps` is at least this. */
  advanceTo(steps: number): void;
  metrics(): Metrics;
  /** What it has learned so far. Further learning leaves the result unchanged. */
  policy(): Policy<Observation, Action>;
  /** Everything that learning changes, the environment and random streams included. */
  readonly state: Settable<Checkpoint>;
}

/** A learner over finitely many states and actions. */
export interface TabularLearner extends Learner<number, number> {
  /** The policy's probabilities, by state and then action. They are all 0 in a state never seen. */
  choices(): Float64Array;
}
