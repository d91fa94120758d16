import type { Id, Mdp, Random } from "@ballast-rl/core-mdp";
import { MAX_REWARD, numberThat, oneOf, randomStream, share } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { type DoublePessimismOptions, doublePessimismSchema } from "../double-pessimism/options.js";
import type { RewardSource } from "./evidence/rewards.js";

const LEARN_METHODS = [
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

/** `horizon`, `ambiguity`, `radius` and `bonus` are for `double-pessimism` alone. */
export interface LearnOptions
  extends Pick<DoublePessimismOptions, "horizon" | "ambiguity" | "radius" | "bonus"> {
  /** Below 1, unless there is a horizon. */
  readonly discount: number;
  /** The chance that the guarantee holds. @defaultValue 0.95 */
  readonly confidence?: number;
  /** @defaultValue "quantile" */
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
   * Where rewards come from. Those of the `log` are taken as `noisy` once a transition has shown two.
   * @defaultValue the structure, if there is one
   */
  readonly rewardSource?: RewardSource;
  /** The lowest and highest possible reward. @defaultValue the log's */
  readonly rewardRange?: readonly [low: number, high: number];
  /** The Dirichlet prior's weight on each possible successor. @defaultValue 1 */
  readonly prior?: number;
  /** Independent draws from a posterior of your own, in place of the Dirichlet. They serve as the structure too. */
  readonly draws?: readonly Mdp[];
  /** The first state, or the probability of each by id. @defaultValue the structure's, or else uniform */
  readonly initial?: Id | Readonly<Record<string, number>>;
  /** For the methods that draw from a Dirichlet. @defaultValue seed 0 */
  readonly random?: Random;
}

const isMdp = (value: unknown): boolean =>
  (value as Mdp | undefined)?.rowStart instanceof Int32Array;

const replayEntries = doublePessimismSchema.entries;

export const learnSchema = v.strictObject({
  discount: share,
  horizon: replayEntries.horizon,
  ambiguity: v.optional(replayEntries.ambiguity.wrapped),
  radius: replayEntries.radius,
  bonus: v.optional(replayEntries.bonus.wrapped),
  confidence: v.optional(
    numberThat("between 0 and 1, such as 0.95", (n) => n > 0 && n < 1),
    0.95,
  ),
  method: v.optional(oneOf(LEARN_METHODS), "quantile"),
  norm: v.optional(oneOf(["l1", "linf"]), "l1"),
  structure: v.optional(v.custom<Mdp>(isMdp, "a model")),
  support: v.optional(oneOf(["all", "observed"]), "all"),
  rewardSource: v.optional(oneOf(["structure", "log", "noisy"])),
  rewardRange: v.optional(
    v.custom<readonly [number, number]>(
      (range) =>
        Array.isArray(range) &&
        range.length === 2 &&
        range[0] <= range[1] &&
        range.every((end) => typeof end === "number" && Math.abs(end) <= MAX_REWARD),
      "two finite numbers, the lower first",
    ),
  ),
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
});

/** Options with their defaults filled in. */
export type Settings = v.InferOutput<typeof learnSchema>;
