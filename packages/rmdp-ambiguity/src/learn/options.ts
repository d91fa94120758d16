import type { Id, Mdp, Random, TabularPolicy } from "@ballast-rl/core-mdp";
import { MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import {
  numberThat,
  oneOf,
  parseOptions,
  randomStream,
  type SettingsOf,
  share,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { type DoublePessimismOptions, doublePessimismSchema } from "../double-pessimism/options.js";
import type { RewardSource } from "./problem/rewards.js";

const LEARN_METHODS = [
  "spibb",
  "quantile",
  "rsvf",
  "bci",
  "weighted-bci",
  "hoeffding",
  "weighted-hoeffding",
  "weighted-bernstein",
  "monotone",
  "mean",
  "double-pessimism",
] as const;
export type LearnMethod = (typeof LEARN_METHODS)[number];

/** `ambiguity`, `radius` and `bonus` are for `double-pessimism` alone. */
export interface LearnOptions
  extends Pick<DoublePessimismOptions, "ambiguity" | "radius" | "bonus"> {
  /** From 0 to 1. With 1, episodes must terminate or there must be a horizon. */
  readonly discount: number;
  /** The number of decisions that count. */
  readonly horizon?: number | undefined;
  /** `min` takes the log's rewards as costs. @defaultValue "min" for a log of costs, and otherwise "max" */
  readonly agent?: "max" | "min";
  /** Evaluates this policy, or current practice, instead of learning one. */
  readonly policy?: TabularPolicy | "logged";
  /** The probability with which each bound holds. @defaultValue 0.95 */
  readonly confidence?: number;
  /** @defaultValue "spibb", or "quantile" with a `prior` or `draws` */
  readonly method?: LearnMethod;
  /** The shape of the sets of `bci`, `hoeffding` and their weighted forms. @defaultValue "l1" */
  readonly norm?: "l1" | "linf";
  /** The transitions that can happen, and their rewards. Its probabilities are ignored. */
  readonly structure?: Mdp;
  /**
   * Without a structure: `all` states may follow any action, or only those `observed` to, which voids the guarantee.
   * @defaultValue "all"
   */
  readonly support?: "all" | "observed";
  /**
   * Where rewards come from. `log` asserts that a transition always pays the same, and `noisy` does not.
   * @defaultValue the structure if there is one, and otherwise "noisy"
   */
  readonly rewardSource?: RewardSource;
  /** The lowest and highest possible reward of one step. A guarantee needs this, `returnRange` or a structure's rewards. */
  readonly rewardRange?: readonly [low: number, high: number];
  /** The lowest and highest possible return of an episode, after discounting. */
  readonly returnRange?: readonly [low: number, high: number];
  /** The Dirichlet prior's weight on each possible successor. @defaultValue 1 in all, shared among them */
  readonly prior?: number;
  /** Independent draws from a posterior of your own, in place of the Dirichlet. They serve as the structure too. */
  readonly draws?: readonly Mdp[];
  /** The first state, or the probability of each by id. @defaultValue where the episodes start, else the structure's start, else uniform */
  readonly initial?: Id | Readonly<Record<string, number>>;
  /** For the methods that draw from a Dirichlet. @defaultValue seed 0 */
  readonly random?: Random;
}

const isMdp = (value: unknown): boolean =>
  (value as Mdp | undefined)?.rowStart instanceof Int32Array;

const range = v.optional(
  v.custom<readonly [number, number]>(
    (ends) =>
      Array.isArray(ends) &&
      ends.length === 2 &&
      ends[0] <= ends[1] &&
      ends.every((end) => typeof end === "number" && Math.abs(end) <= MAX_REWARD),
    "two finite numbers, the lower first",
  ),
);

const replayEntries = doublePessimismSchema;

const learnSchema = {
  discount: share,
  horizon: replayEntries.horizon,
  ambiguity: v.optional(replayEntries.ambiguity.wrapped),
  radius: replayEntries.radius,
  bonus: v.optional(replayEntries.bonus.wrapped),
  confidence: v.optional(
    numberThat("between 0 and 1, such as 0.95", (n) => n > 0 && n < 1),
    0.95,
  ),
  method: v.optional(oneOf(LEARN_METHODS)),
  agent: v.optional(oneOf(["max", "min"])),
  policy: v.optional(
    v.custom<TabularPolicy | "logged">(
      (given) => given === "logged" || (given as TabularPolicy)?.table instanceof Map,
      'a TabularPolicy, or "logged"',
    ),
  ),
  norm: v.optional(oneOf(["l1", "linf"]), "l1"),
  structure: v.optional(v.custom<Mdp>(isMdp, "a model")),
  support: v.optional(oneOf(["all", "observed"]), "all"),
  rewardSource: v.optional(oneOf(["structure", "log", "noisy"])),
  rewardRange: range,
  returnRange: range,
  prior: v.optional(numberThat("from 1e-100 to 1e100", (n) => n >= 1e-100 && n <= 1e100)),
  draws: v.optional(
    v.custom<readonly Mdp[]>(
      (draws) => Array.isArray(draws) && draws.length > 1 && draws.every(isMdp),
      "a list of several models",
    ),
  ),
  initial: v.optional(
    v.custom<NonNullable<LearnOptions["initial"]>>(
      // A record's schema would drop ids such as "prototype".
      (given) =>
        typeof given === "string" ||
        typeof given === "number" ||
        (given instanceof Object && Object.values(given).every((p) => typeof p === "number")),
      "an id, or probabilities by id",
    ),
  ),
  random: v.optional(randomStream),
};

/** Options with their defaults filled in. */
export type Settings = SettingsOf<typeof learnSchema> & { readonly method: LearnMethod };

export function settingsOf(options: LearnOptions): Settings {
  const given = parseOptions(learnSchema, options);
  const bayesian = given.draws !== undefined || given.prior !== undefined;
  return { ...given, method: given.method ?? (bayesian ? "quantile" : "spibb") };
}
