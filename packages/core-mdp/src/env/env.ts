import type { Random } from "../random.js";
import type { ModelPosterior } from "./model-posterior.js";
import type { Member, Space } from "./spaces.js";

/** What one action led to. */
export interface Step<Observation> {
  readonly observation: Observation;
  readonly reward: number;
  /** The task ended: nothing more can be earned. */
  readonly terminated: boolean;
  /** The episode was cut short, so the value of `observation` still counts. */
  readonly truncated: boolean;
  /** A safety cost, where the environment has one. */
  readonly cost?: number;
}

/** Part of an environment that can be read and set. `get` returns a copy. */
export interface Settable<Value> {
  get(): Value;
  set(value: Value): void;
}

/** An environment's physical parameters. `set` changes those it is given, by the next `reset` at the latest. */
export interface EnvParameters extends Settable<ParameterValues> {
  /**
   * @param also - Names to read beyond the usual ones, such as a body's mass or a Python attribute.
   * One that it does not have is refused, or left out.
   */
  get(also?: readonly string[]): ParameterValues;
  /** Whether a parameter takes only whole numbers, such as a count. Only those are then drawn from its range. */
  isWhole?(name: string): boolean;
}

/**
 * A simulator, following Gymnasium.
 *
 * Physical state, random state and parameters are separate, so a method can rewind one of them
 * and leave the others; restoring all three resumes a run exactly.
 */
export interface Env<Observations extends Space = Space, Actions extends Space = Space> {
  /** A task's name, such as "CartPole-v1", which chooses a method's preset. For a module it is the path, which chooses none. */
  readonly id?: string | undefined;
  readonly observationSpace: Observations;
  readonly actionSpace: Actions;
  /** The source of all the environment's randomness. */
  readonly random: Random;
  /** Starts an episode. */
  reset(): Member<Observations>;
  step(action: Member<Actions>): Step<Member<Observations>>;
  /** 1 for each discrete action that is available now, where not all are. A `multiDiscrete` space has its choices' masks end to end. */
  actionMask?(): Uint8Array;
  /** The physical state. */
  readonly state?: Settable<Float64Array>;
  readonly parameters?: EnvParameters;
  /** For each parameter, the range that tests and randomisation cover unless told otherwise. */
  readonly parameterRanges?: ParameterRanges;
  /** Makes a prior over its own dynamics, for Bayesian methods to update from its steps. */
  makePosterior?(): ModelPosterior;
  /** Releases a process or memory that the garbage collector cannot. Nothing may be called after it. */
  close?(): void;
  /** How many like it are worth having open, to play side by side. By default, one that has `close` plays alone. */
  readonly lanes?: number | undefined;
  /** Bounds on an episode's return that hold under every policy. */
  readonly returnRange?: readonly [low: number, high: number];
  /** The same bounds for an episode that is cut after so many steps. `timeLimit` uses them. */
  returnRangeWithin?(steps: number): Env["returnRange"];
}

export type ParameterValues<Name extends string = string> = Readonly<Record<Name, number>>;

export type ParameterRanges = Readonly<Record<string, readonly [low: number, high: number]>>;
