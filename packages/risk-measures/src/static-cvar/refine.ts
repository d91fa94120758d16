import { InputError, type Solution, type TrackingPolicy } from "@ballast-rl/core-mdp";
import { pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { counted } from "@ballast-rl/core-mdp/format";
import { DEFAULT_TOLERANCE, SweepBudget } from "@ballast-rl/core-mdp/internal";
import type { ReturnOptions } from "../criterion.js";
import { type Bracket, errorOf } from "./bracket.js";
import { Effort, leastWork, TooCostly } from "./effort.js";
import { type Resolution, widest } from "./induction.js";
import type { CvarTask } from "./task.js";

/** The CVaR of the whole return, with the draw of the first state counted as a risk. */
export interface CvarSolution<Policy = TrackingPolicy>
  extends Pick<Solution, "criterion" | "tolerance" | "converged" | "sweeps"> {
  readonly policy: Policy;
  /** The CVaR. */
  readonly return: number;
  /** The policy's CVaR is within this of `return`. If the policy was optimised, so is the best of any policy. */
  readonly errorBound: number;
  /** The z in CVaR = z − E[(z − G)⁺]/α. At the optimum it is a value at risk of the return G. */
  readonly threshold: number;
  /**
   * The CVaR of an episode that starts in each state, within `errorBound` too. Each optimum has a
   * policy of its own. For a given tracking policy, a state other than the start has NaN.
   */
  readonly values: Float64Array;
}

/** Errors relative to the size of the return: of the first pass, and the most that the default tolerance allows. */
const [COARSEST, MOST_LENIENT] = [1e-2, 1e-3];
/** The work that the default tolerance plans for a pass: to be met leniently, and to do better. A pass may take three times that. */
const MOST_WORK = 4e9;
export const SPARE_WORK = 5e7;
/** Every step keeps a rule for each state. */
const MOST_RULES = 20_000_000;

/** Solves ever more finely, since how many vertices an accuracy needs is not known beforehand. */
export function refine<Policy>(
  task: CvarTask,
  options: ReturnOptions,
  solveAt: (resolution: Resolution) => Bracket & { readonly policy: Policy },
  mostWork = MOST_WORK,
): CvarSolution<Policy> {
  const { tolerance = DEFAULT_TOLERANCE, maxSweeps = Infinity, onProgress } = options;
  const lenient = options.tolerance === undefined;
  const spareWork = Math.min(mostWork, SPARE_WORK);
  const budget = new SweepBudget(maxSweeps, onProgress);
  const { stateCount } = task.mdp;
  let best: ReturnType<typeof solveAt> | undefined;
  let errorBound = Infinity;
  let acceptable = tolerance;
  let aim = Math.max(tolerance, COARSEST * task.scale);
  for (let stretch = 1; errorBound > tolerance; ) {
    const steps = task.horizon ?? stretch * stepsFor(task, aim);
    const limit = lenient ? 3 * (errorBound > acceptable ? mostWork : spareWork) : Infinity;
    if (steps * (stateCount + 20) > MOST_RULES || leastWork(task.mdp, steps) > limit / 2) break;
    const effort = new Effort(limit, budget, errorBound);
    const found = unlessTooCostly(() => solveAt({ steps, error: 0.75 * aim, effort }));
    if (!found) break;
    const error = errorOf(found);
    const gained = error < 0.9 * errorBound;
    if (error < errorBound) [best, errorBound] = [found, error];
    const size = Math.max(task.scale, Math.min(Math.abs(found.lower), Math.abs(found.upper)));
    if (lenient) acceptable = Math.max(tolerance, MOST_LENIENT * size);

    if (error <= aim) {
      // Work grows no faster than 1/√error.
      const within = (work: number): number => error * (effort.work / work) ** 2;
      const finer = lenient
        ? Math.min(within(spareWork), Math.max(acceptable, within(mostWork)))
        : aim / 100;
      const mustRefine = !lenient || (error > acceptable && finer <= acceptable);
      if (!mustRefine && finer > error / 4) break;
      aim = Math.max(tolerance, Math.min(finer, error / 1.5));
    } else if (task.criterion !== "total") break;
    // The tail's own policy ends sooner than some other. A path that ends at all can do so within `stateCount` steps.
    else if (gained || steps < 2 * stateCount) stretch *= 2;
    else if (errorBound <= Math.max(acceptable, COARSEST * size)) break;
    else
      throw new InputError(
        "The CVaR of this total cannot be bounded, since a policy can put off the end of an episode at no loss. Give a `horizon` or a `discount`.",
      );
  }
  if (!best)
    throw new InputError(
      `Static CVaR keeps a function for each state and step, and ${counted(stateCount, "state")} over this many steps are too many. Shorten the \`horizon\`, lower the \`discount\`, or use \`risk: evar\`, which bounds CVaR.`,
    );

  const { byState } = best;
  const middle = (lower: number, upper: number): number => (task.sense * (lower + upper)) / 2 + 0;
  const cvar = middle(best.lower, best.upper);
  return {
    criterion: task.criterion,
    policy: best.policy,
    return: cvar,
    threshold: task.sense * best.z + 0,
    values: task.initial.map((share, state) => {
      if (task.ends[state]) return 0;
      if (share === 1) return cvar;
      return byState ? middle(byState.lower[state], byState.upper[state]) : Number.NaN;
    }),
    errorBound,
    tolerance: Math.max(tolerance, Math.min(acceptable, errorBound)),
    converged: errorBound <= acceptable,
    sweeps: budget.sweeps,
  };
}

function unlessTooCostly<Found>(solve: () => Found): Found | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof TooCostly) return undefined;
    throw error;
  }
}

/** The steps after which the tail should matter little. Without a discount that is a guess, from the tail's own policy. */
function stepsFor({ mdp, tail, discount, level, ends }: CvarTask, error: number): number {
  if (!tail) return 0;
  const negligible = (error * level) / 4;
  const least = Math.max(1, tail.firstStep);
  if (discount < 1)
    return Math.max(
      least,
      Math.ceil(Math.log(negligible / widest(tail.spread)) / Math.log(discount)) || 0,
    );
  const shares = pairProbabilities(mdp, tail.policy);
  let left = tail.spread.map((spread, state) => (ends[state] ? 0 : spread));
  let steps = 0;
  for (; widest(left) > negligible && steps * mdp.stateCount <= MOST_RULES; steps++) {
    const later = left;
    left = later.map((_, state) => {
      let mean = 0;
      for (let pair = mdp.pairStart[state]; !ends[state] && pair < mdp.pairStart[state + 1]; pair++)
        for (let t = mdp.rowStart[pair]; shares[pair] > 0 && t < mdp.rowStart[pair + 1]; t++)
          mean += shares[pair] * mdp.probability[t] * later[mdp.successor[t]];
      return mean;
    });
  }
  return Math.max(least, steps);
}
