import { InputError } from "@ballast-rl/core-mdp";
import { MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import {
  is,
  type OptionsOf,
  option,
  parseOptions,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { NORMS, type PenaltyNorm } from "../norm-penalty.js";

/**
 * How far nature can lower the mean of `values` after a state and action, per unit of radius
 * (equation 15). `values` is in units of reward, by the log's state index, with one more entry if
 * an episode can terminate without a terminal state. Do not change it.
 */
export type Penalty = (values: Float64Array, state: string, action: string) => number;

const BALLS = [...NORMS, "chi2"] as const;

/** The lowest and the highest possible value. */
export const range = is.valueThat<readonly [low: number, high: number]>(
  "two finite numbers, the lower first",
  (ends) =>
    Array.isArray(ends) &&
    ends.length === 2 &&
    ends[0] <= ends[1] &&
    ends.every((end) => typeof end === "number" && Math.abs(end) <= MAX_REWARD),
);

export const confidenceLevel = is.numberThat(
  "between 0 and 1, such as 0.95",
  (n) => n > 0 && n < 1,
);

export const doublePessimismOptions = {
  discount: option(
    is.share,
    undefined,
    "Discount factor γ. It must be below 1 unless there is a horizon, where it is 1 by default.",
  ),
  horizon: option(
    is.positiveWhole,
    undefined,
    "Number of decisions H. An episode is this many rows, or fewer if it terminates.",
  ),
  ambiguity: option(
    is.valueThat<PenaltyNorm | "chi2" | Penalty>(
      `one of ${BALLS.join(", ")}, or a penalty function`,
      (given) => typeof given === "function" || BALLS.some((name) => name === given),
    ),
    "l1",
    "Ambiguity set around each pair's transitions: l1 (the default), l2, linf or chi2. A program may give a penalty function of its own.",
  ),
  radius: option(
    is.valueThat<number | ((state: string, action: string) => number)>(
      "a finite number of 0 or more, or a function of state and action",
      (given) => typeof given === "function" || v.is(is.nonNegative, given),
    ),
    undefined,
    "Radius R of the ambiguity set, which is the full norm for l1. It is 0 by default, or 1 for a penalty function, which it multiplies.",
  ),
  confidence: option(
    confidenceLevel,
    0.98,
    "Confidence level 1 − δ. It sets the bonus and the step sizes, and guarantees nothing.",
  ),
  bonus: option(
    is.nonNegative,
    1e-4,
    "Constant c_b that scales the penalty for scarce data. It is 0.0001 by default.",
  ),
  rewardRange: option(
    range,
    undefined,
    "Lowest and highest reward, by default the log's. The range is widened to hold 0 if episodes can terminate.",
  ),
  policy: option(
    is.oneOf(["frozen", "argmax"]),
    "frozen",
    "The frozen policy takes the action that last raised a state's value, as the paper's proofs do. The argmax policy is greedy in the final table, as its pseudocode is.",
  ),
};

export type DoublePessimismOptions = OptionsOf<typeof doublePessimismOptions>;

/** The options, checked and with their defaults. */
export type DoublePessimismSettings = SettingsOf<typeof doublePessimismOptions> & {
  readonly discount: number;
  readonly radius: NonNullable<DoublePessimismOptions["radius"]>;
};

export function settingsOf(options: DoublePessimismOptions): DoublePessimismSettings {
  const parsed = parseOptions(doublePessimismOptions, options);
  const { discount = 1, radius = typeof parsed.ambiguity === "function" ? 1 : 0 } = parsed;
  if (discount === 1 && parsed.horizon === undefined)
    throw new InputError("Double pessimism needs a discount below 1, such as 0.95, or a horizon.");
  return { ...parsed, discount, radius };
}
