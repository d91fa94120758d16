import type { ParameterRanges, Random } from "@ballast-rl/core-mdp";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";

/** The default export of a module that makes a task of an MJCF file. */
export interface MjcfTask {
  /** The model's file, from the module's folder. */
  readonly mjcf: string | URL;
  /** Judges the step that has just been taken. */
  reward(scene: Scene): number;
  /** By default the task never ends. */
  terminated?(scene: Scene): boolean;
  /** A safety cost. */
  cost?(scene: Scene): number;
  /** By default `qpos`, then `qvel`, then any actuators' activations. */
  observe?(scene: Scene): ArrayLike<number>;
  /** Changes the start of an episode, which is the first keyframe or else the pose at rest, with noise. */
  reset?(scene: Scene, random: Random): void;
  /** Each position and velocity starts within this much of its value. @defaultValue 0.01 */
  readonly resetNoise?: number;
  /** MuJoCo's time steps for each action. By default, as many as come nearest to 0.02 s. */
  readonly frameSkip?: number;
  /** Steps after which an episode is truncated. @defaultValue 1000 */
  readonly timeLimit?: number;
  /** In place of the usual ranges, or for a body's mass or a geom's friction. */
  readonly parameterRanges?: ParameterRanges;
}

const callback = v.function("a function");

const schema = {
  mjcf: v.union([v.string(), v.instance(URL)], "the path of an MJCF file"),
  reward: callback,
  terminated: v.optional(callback),
  cost: v.optional(callback),
  observe: v.optional(callback),
  reset: v.optional(callback),
  resetNoise: v.optional(is.nonNegative),
  frameSkip: v.optional(is.positiveWhole),
  timeLimit: v.optional(is.positiveWhole),
  parameterRanges: v.optional(is.record),
};

export function requireTask(task: object): asserts task is MjcfTask {
  parseOptions(schema, task);
}

/** What an MJCF task's functions see. Its arrays are MuJoCo's own, so copy any that you keep. */
export interface Scene {
  readonly qpos: Float64Array;
  readonly qvel: Float64Array;
  /** The step's action, as it was given. It is zero after a reset. */
  readonly action: ArrayLike<number>;
  /** The state from which the step started. */
  readonly before: { readonly qpos: Float64Array; readonly qvel: Float64Array };
  /** A step's duration, in seconds. */
  readonly dt: number;
  joint(name: string): { readonly qpos: Float64Array; readonly qvel: Float64Array };
  /** Its position and orientation in the world. */
  body(name: string): { readonly xpos: Float64Array; readonly xquat: Float64Array };
  site(name: string): { readonly xpos: Float64Array; readonly xmat: Float64Array };
  sensor(name: string): Float64Array;
  /** The arrays of MuJoCo's `mjData`, brought up to date. A goal can live in its `mocap_pos` or `userdata`. */
  readonly data: Readonly<Record<string, Float64Array>>;
}
