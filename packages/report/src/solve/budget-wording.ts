/** Phrases that the summary and the page of a result with a budget share. */

import { capitalised, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import type { BudgetResult } from "@ballast-rl/rmdp-ambiguity/solve";
import { totalOf } from "./wording.js";

/** What the objective and the budget's cost are called. An objective may be a cost too. */
export function budgetNames(result: BudgetResult): { earned: string; spent: string } {
  const quantity = result.criterion === "reach" ? "probability" : totalOf(result);
  const worst = result.ambiguity === "none" ? "" : "worst-case ";
  const spent = quantity === "cost" ? `${worst}budgeted cost` : `${worst || "expected "}cost`;
  return { earned: capitalised(worst + quantity), spent: capitalised(spent) };
}

/** Completes "The cost is …". */
export function standingOf({ cost, costBound, budget, feasible }: BudgetResult): string {
  const own = `the budget of ${formatNumber(budget, 8)}`;
  if (costBound <= budget) return `within ${own}`;
  if (feasible) return `at ${own}, to within ${formatBound(costBound - budget)}`;
  return 2 * cost - costBound > budget ? `over ${own}` : `not proved to be within ${own}`;
}

export function optimalityOf({ gap, tolerance, ambiguity }: BudgetResult): string | undefined {
  if (gap === undefined) return undefined;
  const most = `no policy within the budget gains more than ${formatBound(gap)}`;
  return gap > tolerance && ambiguity !== "none"
    ? `Under a set this policy need not be the best, but ${most}.`
    : `${capitalised(most)}.`;
}

/** What the budget costs, and how far it could fall. */
export function tradeOffOf(result: BudgetResult): string {
  const { unconstrained, multiplier, leastCost, problem } = result;
  const least = `The least possible cost is ${formatNumber(leastCost)}.`;
  if (!unconstrained) return least;
  if (!multiplier) return `The budget does not bind. ${least}`;
  const rate = problem.objective.agent === "min" ? "save" : "gain";
  const marginal =
    result.ambiguity === "none"
      ? ` Each further unit of budget would ${rate} up to ${formatNumber(multiplier, 4)}.`
      : "";
  return `Without the budget, the best policy gets ${formatNumber(unconstrained.return)} at a cost of ${formatNumber(unconstrained.cost)}. ${least}${marginal}`;
}
