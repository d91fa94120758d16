import type { Random, Step } from "@ballast-rl/core-mdp";
import type { Parameter, ParameterValues } from "../definition.js";
import type { Model } from "./model.js";
import type { Simulation } from "./simulation.js";

export type StepScore = Pick<Step<unknown>, "reward" | "terminated" | "cost">;

/** What a step started from. */
export interface Transition {
  /** Not clamped: the original environments charge for the action as given. */
  readonly action: ArrayLike<number>;
  /** The state before the step, which starts with the positions. */
  readonly before: Float64Array;
  /** The step's duration. */
  readonly seconds: number;
  /** The task's own part of the state, for it to update. It is zero after a reset. */
  readonly memory: Float64Array;
}

/** A model, and what to do with it. */
export interface MujocoTask<Name extends string> {
  readonly id: string;
  readonly description: string;
  readonly parameters: Readonly<Record<Name, Parameter>>;
  /** Parameters that are one body's mass or one geom's friction, with that other name. */
  readonly twins?: Readonly<Record<string, string>>;
  model(values: ParameterValues<Name>): Model;
  /** MuJoCo's time steps for each action. */
  readonly frameSkip: number;
  readonly observationSize: number;
  readonly memorySize?: number;
  /** Every reward is in [0, 1]. */
  readonly unitRewards?: boolean;
  /** Draws the first state, starting from rest. */
  start(simulation: Simulation, random: Random): void;
  /** Judges the step just taken, and updates whatever `observe` reads beyond the state. */
  outcome(simulation: Simulation, transition: Transition): StepScore;
  observe(simulation: Simulation, observation: Float64Array): void;
}
