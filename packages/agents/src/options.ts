import type { Random } from "@ballast-rl/core-mdp";
import {
  type Check,
  type Declarations,
  is,
  type OptionsOf,
  option,
  ownOptions,
  parseOptions,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";
import { activationName, linearSchedule, type Schedule } from "@ballast-rl/nn";
import * as v from "valibot";
import type { WarmStart } from "./warm-start/warm-start.js";

/** The widths of some layers. One number stands for a list of it, as it must on the command line. */
export const widths = v.pipe(
  v.union([is.positiveWhole, v.array(is.positiveWhole)], "a list of positive whole numbers"),
  v.transform((given): readonly number[] => [given].flat()),
) as Check<readonly number[]>;

/** The options that every neural learner has. `withDefault` gives one of them another default. */
export const learnerOptions = {
  discount: option(is.share, 0.99, "Discount factor γ."),
  learningRate: option(is.positive, 3e-4, "Learning rate of the Adam optimiser."),
  decaySteps: option(
    is.wholeFromZero,
    0,
    "The step by which the learning rate has decayed linearly to a fiftieth. 0 keeps it constant.",
  ),
  hidden: option(widths, [256, 256], "Widths of the hidden layers."),
  activation: option(activationName, "relu", "Activation function of the hidden layers."),
  batchSize: option(is.positiveWhole, 256, "Minibatch size of each gradient step."),
  normalizeObservations: option(
    is.boolean,
    true,
    "Standardise observations by their running mean and standard deviation.",
  ),
};

/** What a learner is given beside its options. */
export interface Seeded {
  /** Draws the initial weights, the exploration and the minibatches. The environment has its own stream. */
  readonly random: Random;
}

/** What a learner's settings have if it is to start from a trained policy. */
export interface WarmStarted {
  readonly init?: WarmStart | undefined;
}

export type LearnerOptions = OptionsOf<typeof learnerOptions> & Seeded;

/** The factor on a learning rate at each step of the environment. */
export function decayOf(decaySteps: number): Schedule {
  return decaySteps === 0 ? () => 1 : linearSchedule({ from: 1, to: 1 / 50, steps: decaySteps });
}

/**
 * Checks a learner's options. What they leave out comes from the preset, and then from the defaults.
 *
 * @throws InputError naming the option that is wrong.
 */
export function settingsOf<Declared extends Declarations>(
  declared: Declared,
  options: Seeded,
  preset: object = {},
): SettingsOf<Declared> & Seeded {
  const all: Declarations = { ...declared, random: is.random, init: v.optional(v.unknown()) };
  const isRecord = typeof options === "object" && options !== null && !Array.isArray(options);
  const given = isRecord ? { ...ownOptions(declared, preset), ...options } : options;
  return parseOptions(all, given) as SettingsOf<Declared> & Seeded;
}
