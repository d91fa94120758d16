import type { Random } from "@ballast-rl/core-mdp";
import {
  oneOf,
  parseOptions,
  positiveNumber,
  positiveWhole,
  randomStream,
  share,
  wholeFromZero,
  withDefault,
} from "@ballast-rl/core-mdp/internal";
import { type Activation, linearSchedule, type Schedule } from "@ballast-rl/nn";
import * as v from "valibot";

/** What every learner is told. */
export interface LearnerOptions {
  /** Draws the first weights, the exploration and the batches. The environment has its own stream. */
  readonly random: Random;
  /** @defaultValue 0.99 */
  readonly discount?: number;
  /** Adam's. @defaultValue 3e-4, or 1e-3 for TD3 and DDPG */
  readonly learningRate?: number;
  /**
   * The step by which the learning rate has fallen linearly to a fiftieth. It is no share of the
   * run, so that a run that is resumed for more steps equals a longer one. @defaultValue 0, for never
   */
  readonly decaySteps?: number;
  /** The widths of the hidden layers. @defaultValue 64, 64 for PPO and DQN, and otherwise 256, 256 */
  readonly hidden?: readonly number[];
  /** @defaultValue "relu", or "tanh" for PPO and "elu" for MPO */
  readonly activation?: Activation;
  /** @defaultValue 64 for PPO and DQN, and otherwise 256 */
  readonly batchSize?: number;
  /** Standardises observations by their running mean and deviation. @defaultValue true */
  readonly normalizeObservations?: boolean;
}

export const activationName = oneOf([
  "identity",
  "relu",
  "tanh",
  "sigmoid",
  "elu",
  "silu",
  "softplus",
]);
export const trueOrFalse = v.boolean("true or false");

/** One number stands for a list of it, as it must on the command line. */
export const widths = v.pipe(
  v.union([positiveWhole, v.array(positiveWhole)], "a list of positive whole numbers"),
  v.transform((given): readonly number[] => [given].flat()),
) as v.GenericSchema<readonly number[]>;

type Defaults = Required<
  Pick<LearnerOptions, "learningRate" | "hidden" | "activation" | "batchSize">
>;
type Entries<Options> = {
  [Key in keyof Options]-?: ReturnType<typeof withDefault<NonNullable<Options[Key]>>>;
};

/** The schema's entries for `LearnerOptions`, but for `random`. */
export function learnerEntries(defaults: Defaults): Entries<Omit<LearnerOptions, "random">> {
  return {
    discount: withDefault(share, 0.99, "the discount on later rewards"),
    learningRate: withDefault(positiveNumber, defaults.learningRate, "Adam's learning rate"),
    decaySteps: withDefault(
      wholeFromZero,
      0,
      "the step by which the learning rate has fallen to a fiftieth; 0 for never",
    ),
    hidden: withDefault(widths, defaults.hidden, "the widths of the hidden layers"),
    activation: withDefault<Activation>(
      activationName,
      defaults.activation,
      "of the hidden layers",
    ),
    batchSize: withDefault(positiveWhole, defaults.batchSize, "transitions in each gradient step"),
    normalizeObservations: withDefault(
      trueOrFalse,
      true,
      "standardise observations by their running mean and deviation",
    ),
  };
}

/** The share of a rate that is left at each step of the environment. */
export function decayOf(decaySteps: number): Schedule {
  return decaySteps === 0 ? () => 1 : linearSchedule({ from: 1, to: 1 / 50, steps: decaySteps });
}

/** Checks a learner's options, and fills in their defaults. */
export function settingsOf<Entries extends v.ObjectEntries>(
  schema: { readonly entries: Entries },
  options: LearnerOptions,
): v.InferOutput<v.StrictObjectSchema<Entries, undefined>> & { readonly random: Random } {
  const whole = v.strictObject({ ...schema.entries, random: randomStream });
  return parseOptions(whole, options) as ReturnType<typeof settingsOf<Entries>>;
}
