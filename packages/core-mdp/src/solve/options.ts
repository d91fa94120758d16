import * as v from "valibot";
import { InputError } from "../errors.js";
import type { Id } from "../mdp/mdp.js";
import { oneOf, option, positiveNumber, positiveWhole, share, wholeFromZero } from "../options.js";
import { isArrayLike } from "../vectors.js";
import type { Progress } from "./budget.js";

export const DEFAULT_TOLERANCE = 1e-6;
export const DEFAULT_MAX_SWEEPS = 1_000_000;

const CRITERIA = ["discounted", "finite", "total", "average", "reach", "reach-reward"] as const;

/**
 * What a policy is worth.
 *
 * - `discounted`: the discounted sum of rewards, for ever.
 * - `finite`: the sum over `horizon` decisions.
 * - `total`: the plain sum, until a terminal state or a `target`.
 * - `average`: the reward per step in the long run. `solveAverage`, in
 *   `@ballast-rl/rmdp-ambiguity/average-reward`, is its solver.
 * - `reach`: the probability of reaching `target`, within `horizon` steps if that is given.
 * - `reach-reward`: the sum until `target`, which is Infinity if the target may be missed.
 */
export type Criterion = (typeof CRITERIA)[number];

export interface SolveOptions {
  /**
   * @defaultValue `discounted` for a discount below 1 and `total` for 1; but `finite` with a
   * horizon, and `reach` with a target and no discount
   */
  readonly criterion?: Criterion;
  /** In [0, 1]. Only `discounted` needs one. */
  readonly discount?: number;
  /** The number of decisions. */
  readonly horizon?: number;
  /** Labels or state ids. Under any criterion, play ends there. */
  readonly target?: readonly Id[];
  /** Whether the agent wants more or less. @defaultValue "max" */
  readonly agent?: "max" | "min";
  /** The first state's distribution, for `return`. @defaultValue the model's, or else uniform */
  readonly initial?: ArrayLike<number>;
  /**
   * The largest acceptable error in any state's value.
   * @defaultValue 1e-6, or what float64 can prove where values are too large for that
   */
  readonly tolerance?: number;
  /** `value-iteration` is the slow, plain reference for `discounted`. @defaultValue "auto" */
  readonly method?: "auto" | "value-iteration";
  /** Values to start from, which are not changed. Criteria with a horizon have no use for them. */
  readonly warmStart?: ArrayLike<number>;
  /** Sweeps allowed before giving up. @defaultValue 1,000,000, or the horizon */
  readonly maxSweeps?: number;
  /** Called after each sweep. Returning `false` stops the solver, whose bound is still true. */
  readonly onProgress?: (progress: Progress) => unknown;
}

const numbers = v.custom<ArrayLike<number>>(isArrayLike, "an array with a number for each state");

/** The schema of `SolveOptions`. Its descriptions are the command line's help. */
export const solveOptions = {
  criterion: option(
    oneOf(CRITERIA),
    undefined,
    `${CRITERIA.join(", ")}; average is the reward per step (default: follows from the discount, horizon and target)`,
  ),
  discount: option(share, undefined, "the worth of a reward one step later, from 0 to 1"),
  horizon: option(wholeFromZero, undefined, "the number of decisions"),
  target: option(
    v.array(v.union([v.string(), v.number()], "an id"), "a list of labels or ids"),
    undefined,
    "labels or state ids at which play ends",
  ),
  agent: option(
    oneOf(["max", "min"]),
    undefined,
    "max or min: whether the agent wants more or less (default: max)",
  ),
  initial: v.optional(numbers),
  tolerance: option(
    positiveNumber,
    undefined,
    "the largest acceptable error in any value (default: 1e-6)",
  ),
  method: v.optional(oneOf(["auto", "value-iteration"])),
  warmStart: v.optional(numbers),
  maxSweeps: option(positiveWhole, undefined, "sweeps allowed before giving up (default: 1000000)"),
  onProgress: v.optional(v.function("a function")),
};

/** The criterion that options ask for, once it is sure that they fit it. */
export function criterionOf(options: SolveOptions): Criterion {
  const { discount, horizon, target, method } = options;
  const criterion = options.criterion ?? impliedCriterion(options);
  const refuse = (problem: string): never => {
    throw new InputError(`The ${criterion} criterion ${problem}`);
  };

  if (criterion === "discounted") {
    if (discount === undefined) refuse("needs a discount, such as 0.95.");
    if (discount === 1) refuse("needs a discount below 1. For undiscounted rewards, use total.");
  } else if (criterion !== "finite" && discount !== undefined && discount !== 1) {
    refuse(`is undiscounted, so it cannot take the discount ${discount}.`);
  }
  if (criterion === "finite" && horizon === undefined) refuse("needs a horizon.");
  if (horizon !== undefined && criterion !== "finite" && criterion !== "reach") {
    refuse("takes no horizon. Use finite, which can have a discount and a target too.");
  }
  if (criterion === "average" && target?.length)
    refuse("is for play without end, so it takes no target.");
  if (criterion.startsWith("reach") && !target?.length) refuse("needs a target.");
  if (method === "value-iteration" && criterion !== "discounted" && horizon === undefined) {
    refuse("cannot be bounded by plain value iteration. Use the method auto.");
  }
  return criterion;
}

function impliedCriterion({ discount, horizon, target }: SolveOptions): Criterion {
  if (target !== undefined && discount === undefined) return "reach";
  if (horizon !== undefined) return "finite";
  return discount === 1 ? "total" : "discounted";
}
