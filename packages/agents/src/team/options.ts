import type { Random } from "@ballast-rl/core-mdp";
import {
  type Declarations,
  type Option,
  option,
  positiveNumber,
  positiveWhole,
  share,
  wholeFromZero,
  withDefault,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { learnerOptions, settingsOf } from "../options.js";
import type { TeamAdversary } from "./adversary.js";

/** What every learner for a team is told. A step is one joint action. */
export interface TeamOptions {
  /** Draws the first weights, the exploration and the batches. Each environment has its own stream. */
  readonly random: Random;
  /** What the team trains against. */
  readonly adversary?: TeamAdversary | undefined;
  /** The steps before that adversary joins in. @defaultValue 0 */
  readonly cleanSteps?: number;
  /** @defaultValue 0.99 */
  readonly discount?: number;
  /** λ of the returns that values are fitted to. At 0 they look one step ahead. @defaultValue 0.6, or 0.9 for MAPPO */
  readonly lambda?: number;
  /** Adam's. @defaultValue 3e-3 */
  readonly learningRate?: number;
  /** The step by which the learning rate has fallen linearly to a fiftieth. @defaultValue 0, for never */
  readonly decaySteps?: number;
  /** The widths of the agents' hidden layers. @defaultValue 64, or 64, 64 for MADDPG */
  readonly hidden?: readonly number[];
  /** Units of a GRU after them. @defaultValue 32, or 0 for MADDPG */
  readonly memory?: number;
  /** The length that gradients are clipped to. @defaultValue 10 */
  readonly maxGradientNorm?: number;
}

/** Of the learners that replay episodes. A round is one episode in each environment. */
export interface TeamReplayOptions extends TeamOptions {
  /** How many of the latest are kept. @defaultValue 2000 */
  readonly bufferEpisodes?: number;
  /** In each gradient step. Learning starts once there are so many. @defaultValue 8 */
  readonly batchEpisodes?: number;
  /** After each round. @defaultValue 8 */
  readonly gradientSteps?: number;
  /** Gradient steps between moves of the target networks. @defaultValue 1 */
  readonly targetEvery?: number;
  /** The share of the way that they then move. @defaultValue 0.05 */
  readonly targetRate?: number;
}

/** An agent's options with their defaults filled in. */
export type TeamSettings<Options extends TeamOptions> = Required<
  Omit<Options, "adversary" | "cleanSteps">
>;

type Entries<Options extends TeamOptions> = {
  [Key in Exclude<keyof Options, "random" | "adversary">]-?: Option<
    NonNullable<Options[Key]>,
    NonNullable<Options[Key]>
  >;
};
type Defaults = Required<Pick<TeamOptions, "lambda" | "hidden" | "memory">>;

export const adversaryOption = v.custom<TeamAdversary>(
  (given) => typeof (given as TeamAdversary | null)?.face === "function",
  "an adversary, such as atsa() gives",
);

export function teamEntries({ lambda, hidden, memory }: Defaults): Entries<TeamOptions> {
  const usual = {
    ...learnerOptions,
    learningRate: withDefault(learnerOptions.learningRate, 3e-3),
    hidden: withDefault(learnerOptions.hidden, hidden),
  };
  return {
    discount: usual.discount,
    lambda: option(
      share,
      lambda,
      "of the returns that values are fitted to; 0 looks one step ahead",
    ),
    learningRate: usual.learningRate,
    decaySteps: usual.decaySteps,
    hidden: usual.hidden,
    memory: option(wholeFromZero, memory, "units of a GRU after the hidden layers; 0 for none"),
    maxGradientNorm: option(positiveNumber, 10, "the length that gradients are clipped to"),
    cleanSteps: option(wholeFromZero, 0, "the steps before any adversary joins in"),
  };
}

export function teamReplayEntries(defaults: Defaults): Entries<TeamReplayOptions> {
  return {
    ...teamEntries(defaults),
    bufferEpisodes: option(positiveWhole, 2000, "how many of the latest episodes are kept"),
    batchEpisodes: option(positiveWhole, 8, "episodes in each gradient step"),
    gradientSteps: option(positiveWhole, 8, "after each round of one episode in each environment"),
    targetEvery: option(positiveWhole, 1, "gradient steps between moves of the target networks"),
    targetRate: option(share, 0.05, "the share of the way that they then move"),
  };
}

/** Checks a team's options, and fills in their defaults. */
export function teamSettingsOf<Given extends Declarations>(
  entries: Given,
  options: TeamOptions,
): ReturnType<typeof settingsOf<Given>> & Pick<TeamOptions, "adversary"> {
  return settingsOf({ ...entries, adversary: v.optional(adversaryOption) }, options) as ReturnType<
    typeof teamSettingsOf<Given>
  >;
}
