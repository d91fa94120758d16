import type { Mdp, PolicyTable, TrackingPolicy } from "@ballast-rl/core-mdp";
import { attempt } from "@ballast-rl/core-mdp/bellman";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { returnOptions } from "../criterion.js";
import { evaluateTable, trackingEvaluator } from "./evaluate.js";
import type { Resolution } from "./induction.js";
import { optimise } from "./optimise.js";
import { type CvarSolution, refine, SPARE_WORK } from "./refine.js";
import { cvarTaskOf } from "./task.js";

const cvarOptions = {
  ...returnOptions,
  level: required(
    is.numberThat("above 0 and at most 1", (n) => n > 0 && n <= 1),
    "Tail probability α, such as 0.1. At 1, CVaR is the mean.",
  ),
  tolerance: option(
    is.positive,
    undefined,
    "Largest acceptable error in the CVaR. The default is 1e-6, or up to 1e-3 of the size of the return where more would be slow.",
  ),
};
export type CvarOptions = OptionsOf<typeof cvarOptions>;

/** The transitions beyond which even the coarsest pass is too slow for a comparison. */
const MOST_COMPARED = 200_000;

/**
 * Finds the policy with the best static CVaR: the mean of the worst `level` share of whole returns.
 * It acts on the state, the step and the total so far, and no policy that sees the whole history does better.
 *
 * @throws InputError naming an invalid option, or if an undiscounted total allows no bound.
 * @example
 * const { policy } = solveCvar(mdp, { level: 0.1, horizon: 52 });
 * trackedAction(policy, state, step, soFar);
 */
export function solveCvar(mdp: Mdp, options: CvarOptions): CvarSolution {
  const task = cvarTaskOf(mdp, parseOptions(cvarOptions, options));
  return refine(task, options, (resolution) => optimise(task, resolution));
}

/** The static CVaR of a given policy, which may randomise, change with time or track the total. */
export function evaluateCvar<Policy extends PolicyTable | TrackingPolicy>(
  mdp: Mdp,
  policy: Policy,
  options: CvarOptions,
): CvarSolution<Policy> {
  return evaluateWithin(mdp, policy, options);
}

/** A figure, and a proved bound on its error. */
export type BoundedFigure = Pick<CvarSolution, "return" | "errorBound">;

/** `evaluateCvar` for a comparison, as closely as a second or so allows. There is none for a large model. */
export function affordableCvar(
  mdp: Mdp,
  policy: PolicyTable | TrackingPolicy,
  options: CvarOptions,
): BoundedFigure | undefined {
  if (mdp.transitionCount > MOST_COMPARED) return undefined;
  const plain = { ...options, tolerance: undefined, maxSweeps: undefined, onProgress: undefined };
  const found = attempt(() => evaluateWithin(mdp, policy, plain, SPARE_WORK / 2));
  return found && { return: found.return, errorBound: found.errorBound };
}

function evaluateWithin<Policy extends PolicyTable | TrackingPolicy>(
  mdp: Mdp,
  policy: Policy,
  options: CvarOptions,
  mostWork?: number,
): CvarSolution<Policy> {
  const given: PolicyTable | TrackingPolicy = policy ?? {};
  const task = cvarTaskOf(mdp, parseOptions(cvarOptions, options), given);
  const evaluate =
    given.kind === "tracking"
      ? trackingEvaluator(task, given)
      : (resolution: Resolution) => evaluateTable(task, resolution, given);
  return refine(task, options, (resolution) => ({ ...evaluate(resolution), policy }), mostWork);
}
