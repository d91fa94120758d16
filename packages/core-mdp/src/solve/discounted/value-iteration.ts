import type { BellmanProblem, BellmanResult } from "../problem.js";
import { discountedResult, spanBound } from "./span-bound.js";

/** Plain value iteration, v ← Tv: the reference against which the default solver is tested. */
export function valueIteration(problem: BellmanProblem, discount: number): BellmanResult {
  const { free, budget } = problem;
  const backup = problem.backup(discount, problem.rewarded);
  const values = problem.start.slice();
  const residuals = new Float64Array(values.length);

  for (;;) {
    backup.read(values);
    for (const state of free) residuals[state] = backup.improve(state);
    const bound = spanBound(problem, backup, discount, values, residuals);
    budget.spend(bound.errorBound);
    if (bound.settled || budget.exhausted) {
      return discountedResult(problem, backup, values, residuals, bound);
    }
    for (const state of free) values[state] += residuals[state];
  }
}
