import * as v from "valibot";
import { InputError } from "../errors.js";
import type { Id } from "../mdp/mdp.js";
import { type Check, is, type OptionsOf, option } from "../options.js";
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

const numbers = is.valueThat<ArrayLike<number>>(
  "an array with a number for each state",
  isArrayLike,
);
const ids: Check<readonly Id[]> = v.array(
  v.union([v.string(), v.number()], "an id"),
  "a list of labels or ids",
);

/** What every solver takes: the objective, and how closely to solve it. */
export const solveOptions = {
  criterion: option(
    is.oneOf(CRITERIA),
    undefined,
    "The objective: discounted, finite, total, average, reach or reach-reward. By default it is reach with a target and no discount, else finite with a horizon, else total for a discount of 1.",
  ),
  discount: option(is.share, undefined, "Discount factor γ, from 0 to 1."),
  horizon: option(is.wholeFromZero, undefined, "Horizon T: the number of decisions."),
  target: option(
    ids,
    undefined,
    "Labels or state ids at which an episode terminates, under every criterion.",
  ),
  avoid: option(
    ids,
    undefined,
    "Labels or state ids that an episode must not touch before the target, under reach and reach-reward.",
  ),
  agent: option(
    is.oneOf(["max", "min"]),
    undefined,
    "Whether the agent maximises (max, the default) or minimises (min).",
  ),
  initial: option(
    numbers,
    undefined,
    "The initial state distribution, for the return. By default it is the model's, or else uniform.",
  ),
  tolerance: option(
    is.positive,
    undefined,
    "Largest acceptable error in any state's value. The default is 1e-6, or what float64 can prove where values are too large for that.",
  ),
  method: option(
    is.oneOf(["auto", "value-iteration"]),
    undefined,
    "The algorithm: auto, the default, or value-iteration, which is the slow, plain reference.",
  ),
  warmStart: option(
    numbers,
    undefined,
    "Values to start from, which are not changed. Only the discounted criterion uses them.",
  ),
  maxSweeps: option(
    is.positiveWhole,
    undefined,
    "Sweeps over the states before the solver gives up. The default is 1,000,000, or the horizon.",
  ),
  onProgress: option(
    is.callback<(progress: Progress) => unknown>(),
    undefined,
    "Called after each sweep. Returning false stops the solver, whose error bound is still true.",
  ),
};
export type SolveOptions = OptionsOf<typeof solveOptions>;

/** The criterion that options ask for, once it is sure that they fit it. */
export function criterionOf(options: SolveOptions): Criterion {
  const { discount, horizon, target, avoid, method } = options;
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
    refuse("is for continuing tasks, so it takes no target.");
  if (criterion.startsWith("reach") && !target?.length) refuse("needs a target.");
  if (avoid?.length && !criterion.startsWith("reach"))
    refuse("has no states to avoid. They go with a target, under reach or reach-reward.");
  if (method === "value-iteration" && criterion !== "discounted" && horizon === undefined) {
    refuse("cannot be bounded by plain value iteration. Use the method auto.");
  }
  return criterion;
}

function impliedCriterion({ discount, horizon, target, avoid }: SolveOptions): Criterion {
  if ((target ?? avoid) !== undefined && discount === undefined) return "reach";
  if (horizon !== undefined) return "finite";
  return discount === 1 ? "total" : "discounted";
}
