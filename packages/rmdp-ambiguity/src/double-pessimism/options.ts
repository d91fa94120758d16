import { InputError } from "@ballast-rl/core-mdp";
import { MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  parseOptions,
  positiveWhole,
  type SettingsOf,
  share,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { NORMS, type PenaltyNorm } from "../norm-penalty.js";

/**
 * How far nature can lower the mean of `values` after a state and action, per unit of radius
 * (equation 15). `values` is in units of reward, by the log's state index, with one more entry if
 * play can end without a terminal state. Do not change it.
 */
export type Penalty = (values: Float64Array, state: string, action: string) => number;

type RadiusByIds = NonNullable<DoublePessimismOptions["radius"]>;
type Range = NonNullable<DoublePessimismOptions["rewardRange"]>;

export interface DoublePessimismOptions {
  /** Below 1, unless there is a horizon. @defaultValue 1 with a horizon */
  readonly discount?: number | undefined;
  /** The number of decisions. An episode is this many rows, or ends early where play `ended`. */
  readonly horizon?: number | undefined;
  /** The kind of ball around each pair's transitions, or your own penalty. @defaultValue "l1" */
  readonly ambiguity?: PenaltyNorm | "chi2" | Penalty | undefined;
  /** For `l1`, the full norm. @defaultValue 0, or 1 with your own penalty */
  readonly radius?: number | ((state: string, action: string) => number) | undefined;
  /** 1 − δ. It only sizes the bonus and the steps, and promises nothing. @defaultValue 0.98 */
  readonly confidence?: number | undefined;
  /** c_b, which scales the penalty for scarce data. @defaultValue 1e-4 */
  readonly bonus?: number | undefined;
  /** It is widened to hold 0 if play can end. @defaultValue the log's lowest and highest */
  readonly rewardRange?: readonly [low: number, high: number] | undefined;
  /**
   * `frozen` takes the action that last raised a state's value, as the paper's proofs do. `argmax`
   * takes the best in the final table, as its pseudocode does.
   * @defaultValue "frozen"
   */
  readonly policy?: "frozen" | "argmax" | undefined;
}

const BALLS = [...NORMS, "chi2"] as const;

/** The schema of `DoublePessimismOptions`. Its descriptions are the command line's help. */
export const doublePessimismSchema = {
  discount: v.optional(share),
  horizon: v.optional(positiveWhole),
  ambiguity: option(
    v.custom<PenaltyNorm | "chi2" | Penalty>(
      (given) => typeof given === "function" || BALLS.some((name) => name === given),
      `one of ${BALLS.join(", ")}, or a penalty function`,
    ),
    "l1",
    `the kind of ball: ${BALLS.join(", ")}`,
  ),
  radius: v.optional(
    v.custom<RadiusByIds>(
      (given) => typeof given === "function" || v.is(nonNegative, given),
      "a finite number of 0 or more, or a function of state and action",
    ),
  ),
  confidence: option(
    numberThat("a number between 0 and 1", (n) => n > 0 && n < 1),
    0.98,
    "sizes the bonus and the steps, and promises nothing",
  ),
  bonus: option(nonNegative, 1e-4, "scales the penalty for scarce data"),
  rewardRange: v.optional(v.custom<Range>(isRange, "two numbers, the lower first")),
  policy: option(
    oneOf(["frozen", "argmax"]),
    "frozen",
    "frozen keeps the action that last raised a value; argmax reads the final table",
  ),
};

/** The options, checked and with their defaults. */
export type Settings = SettingsOf<typeof doublePessimismSchema> & {
  readonly discount: number;
  readonly radius: RadiusByIds;
};

export function settingsOf(options: DoublePessimismOptions): Settings {
  const parsed = parseOptions(doublePessimismSchema, options);
  const { discount = 1, radius = typeof parsed.ambiguity === "function" ? 1 : 0 } = parsed;
  if (discount === 1 && parsed.horizon === undefined)
    throw new InputError("Double pessimism needs a discount below 1, such as 0.95, or a horizon.");
  return { ...parsed, discount, radius };
}

function isRange(given: unknown): boolean {
  const isReward = (end: unknown): boolean =>
    typeof end === "number" && Math.abs(end) <= MAX_REWARD;
  return (
    Array.isArray(given) && given.length === 2 && given.every(isReward) && given[0] <= given[1]
  );
}
