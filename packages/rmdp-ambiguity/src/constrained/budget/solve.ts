import {
  InputError,
  type Mdp,
  type PolicyTable,
  type Solution,
  type StationaryTable,
} from "@ballast-rl/core-mdp";
import { requirePolicy } from "@ballast-rl/core-mdp/bellman";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { omitOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import { finiteNorm } from "@ballast-rl/core-mdp/statistics";
import { type ConstrainedProblem, problemOptions } from "../problem.js";
import { searchMultiplier } from "./lagrangian.js";
import { type BudgetOptions, budgetOptions, type Ledger, ledgerOf } from "./ledger.js";

/** A policy's return and cost. Under an ambiguity set, each is against a worst case of its own. */
export interface BudgetScore extends Omit<Solution, "bounds"> {
  readonly cost: number;
  /** The policy's cost from each state. */
  readonly costValues: Float64Array;
  /** The cost is proved to be at most this. */
  readonly costBound: number;
  /** Whether `costBound` is within the budget, or the cost equals the budget as nearly as can be proved. */
  readonly feasible: boolean;
  /** The least cost of any policy, with its error added so that it can be given as a budget. */
  readonly leastCost: number;
}

/**
 * A policy within a budget, which holds for the initial distribution and not for each state. `values`
 * are the policy's own. Without a set, `errorBound` includes `gap`. With one, `converged` says nothing of `gap`.
 */
export interface BudgetSolution extends BudgetScore {
  /** The duality gap: no policy within the budget, even one that sees the whole history, gains more than this. */
  readonly gap: number;
  /** The Lagrange multiplier λ: about what one more unit of budget would gain. */
  readonly multiplier: number;
  /** The best policy's return and cost if there were no budget. */
  readonly unconstrained: { readonly return: number; readonly cost: number };
}

/** A default tolerance gives way no further than this share of the largest value. */
const MOST_LENIENT = 1e-7;

/**
 * Finds the best return whose expected cost is within a budget. The policy may randomise. It is
 * optimal if the model is exact. Under an ambiguity set its worst-case return and cost are proved, and
 * it may fall short of the best by up to `gap`.
 *
 * @throws InputError giving the least possible cost, if that is over the budget.
 * @example
 * const { policy, cost, gap } = solveWithinBudget(mdp, { costs, budget: 2, discount: 0.9 });
 */
export function solveWithinBudget(mdp: Mdp, options: BudgetOptions): BudgetSolution {
  const found = search(mdp, parseOptions(budgetOptions, options));
  if (typeof found !== "string") return found;
  throw new InputError(found);
}

/** The return and cost of a given policy, and whether it keeps within a budget. */
export function evaluateWithinBudget(
  mdp: Mdp,
  policy: PolicyTable,
  options: BudgetOptions,
): BudgetScore {
  const ledger = ledgerOf(mdp, parseOptions(budgetOptions, options));
  const earned = ledger.earned(requirePolicy(policy));
  const spent = ofCosts(() => ledger.spent(policy));
  return scoreOf(ledger, options, earned, spent, ofCosts(ledger.safest));
}

/** The solution, or why no policy is within the budget. */
function search(mdp: Mdp, options: BudgetOptions): BudgetSolution | string {
  const { budget, ambiguity, onProgress } = options;
  const ledger = ledgerOf(mdp, options);
  const safest = ofCosts(ledger.safest);
  const least = `least ${ambiguity ? "worst-case" : "expected"} cost`;
  if (safest.return - safest.errorBound > budget)
    return `No policy is within the budget of ${budget}. The ${least} is ${roundedUp(safest.return)}, so raise \`budget\`${ambiguity ? " or shrink the set" : ""}.`;

  // A budget that equals the least cost, as 0 often does, can be met only to within rounding.
  const tight = safest.return + safest.errorBound > budget;
  const limit = tight
    ? Math.max(budget, safest.return) + 2 * safest.errorBound + accuracyOf(safest)
    : budget;
  const found = searchMultiplier(
    mdp,
    ledger,
    { budget, limit, safest, robust: Boolean(ambiguity) },
    onProgress,
  );
  const { earned, spent, floor } = found.best;
  if (!earned || !spent || floor === -Infinity)
    return `No policy within the budget of ${budget} was found whose episodes end. The ${least} of one is ${roundedUp(found.cheapest)}, so raise \`budget\`.`;

  const gap = Math.max(0, found.bound - floor);
  const errorBound = Math.max(earned.errorBound, ambiguity ? 0 : gap);
  const { unconstrained, multiplier } = found;
  return {
    ...scoreOf(ledger, options, { ...earned, errorBound }, spent, safest, multiplier),
    gap,
    multiplier,
    unconstrained: {
      return: unconstrained.earned?.return ?? Number.NaN,
      cost: unconstrained.spent?.return ?? Infinity,
    },
  };
}

function scoreOf(
  ledger: Ledger,
  options: BudgetOptions,
  earned: Solution,
  spent: Solution,
  safest: Solution,
  multiplier = 0,
): BudgetScore {
  const { criterion, policy, values, errorBound } = earned;
  const costSize = finiteNorm(spent.values);
  const size = finiteNorm(values) + multiplier * costSize;
  const tolerance = Math.max(
    ledger.tolerance,
    options.tolerance ? 0 : Math.min(errorBound, MOST_LENIENT * size),
  );
  const costBound = spent.return + spent.errorBound;
  const isClose = spent.errorBound <= Math.max(spent.tolerance, MOST_LENIENT * costSize);
  const slack = isClose
    ? 4 * Math.max(spent.errorBound, safest.errorBound) + accuracyOf(safest)
    : 0;
  return {
    criterion,
    policy,
    values,
    return: earned.return,
    errorBound,
    tolerance,
    converged: errorBound <= tolerance && isClose,
    sweeps: ledger.sweeps(),
    cost: unlessNoise(spent.return, spent),
    costValues: spent.values.map((value) => unlessNoise(value, spent)),
    costBound,
    feasible: costBound <= options.budget + slack,
    leastCost:
      unlessNoise(safest.return, safest) &&
      safest.return + (safest.converged ? safest.errorBound : 0),
  };
}

/** A policy that costs nothing should say so. */
function unlessNoise(cost: number, { errorBound, tolerance }: Solution): number {
  return Math.abs(cost) <= Math.min(errorBound, tolerance) ? 0 : cost;
}

/** What evaluating another policy of the same cost may add to its bound. */
function accuracyOf(safest: Solution): number {
  return 2 * safest.tolerance;
}

/** So that the figure can be given as the next budget. */
function roundedUp(cost: number): string {
  const nearest = Number(cost.toPrecision(6));
  const isEnough = nearest >= cost - 1e-12 * Math.abs(cost) || !Number.isFinite(cost);
  return formatNumber(
    isEnough ? nearest : nearest + 10 ** (Math.floor(Math.log10(Math.abs(cost))) - 5),
  );
}

/** The solvers' messages speak of rewards. */
function ofCosts(solve: () => Solution): Solution {
  try {
    return solve();
  } catch (cause) {
    if (!(cause instanceof InputError && cause.message.includes("unbounded"))) throw cause;
    throw new InputError(
      `The costs have no finite sum, so give a \`discount\`, a \`horizon\` or a \`target\` at which they stop. As rewards: ${cause.message}`,
      { cause },
    );
  }
}

/** The best policy within a budget. It may randomise. */
export interface ConstrainedSolution {
  readonly policy: StationaryTable;
  readonly return: number;
  readonly cost: number;
}

const nominalOptions = omitOptions(problemOptions, ["ambiguity"]);

/**
 * `solveWithinBudget` for a discounted model whose probabilities are exact, with the learners' options.
 *
 * @returns undefined if no policy is within the budget.
 */
export async function solveConstrainedNominal(
  mdp: Mdp,
  problem: Omit<ConstrainedProblem, "ambiguity">,
): Promise<ConstrainedSolution | undefined> {
  const { budget = Number.MAX_VALUE, ...rest } = parseOptions(nominalOptions, problem);
  const found = search(mdp, { ...rest, budget });
  if (typeof found === "string") return undefined;
  return { policy: found.policy as StationaryTable, return: found.return, cost: found.cost };
}
