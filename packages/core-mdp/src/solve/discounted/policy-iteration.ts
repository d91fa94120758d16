import type { BellmanProblem, BellmanResult } from "../problem.js";
import { flow } from "./flow.js";
import { flowOrder } from "./flow-order.js";
import { Iterate } from "./iterate.js";
import { discountedResult, type SpanBound } from "./span-bound.js";

/** A linear solve stops at this share of the residual. More is wasted, as choices will change. */
const ACCURACY = 0.02;
/** Rounds that may go by without the span halving, before that counts as a stall. */
const PATIENCE = 12;
/** Limits a linear solve, ever less tightly as stalls add up. */
const ROUNDS_PER_PATIENCE = 8;

/**
 * The default discounted solver. Each round backs up every state, freezes both players' choices,
 * and solves the linear system that is left: Newton's method on Tv = v.
 *
 * Against nature that can cycle. After a stall, nature finishes its answer before the agent changes
 * (Hoffman and Karp, "On Nonterminating Stochastic Games"), and the best values so far get sweeps of
 * value iteration, which always shrink the span. Each stall doubles the patience and those sweeps,
 * so the solver converges because value iteration does.
 */
export function policyIteration(problem: BellmanProblem, discount: number): BellmanResult {
  const iterate = new Iterate(problem, discount);
  const { values, residuals, backup } = iterate;
  // From values of 0, a sweep would learn little more than which actions pay most at once.
  const cold = problem.free.every((state) => values[state] === 0);
  if (cold) backup.chooseMyopically();
  let bound = iterate.sweep(!cold);
  const unfinished = (): boolean => !bound.settled && !problem.budget.exhausted;

  const order = unfinished() && flowOrder(problem, residuals);
  if (order) flow(iterate, order, bound.tolerance);
  else if (cold) newton(iterate, bound, PATIENCE);
  if (order || cold) bound = iterate.sweep();

  const best = new Float64Array(values.length);
  let bestSpan = Infinity;
  let mark = Infinity;
  let patience = PATIENCE;
  for (let waited = 0; unfinished(); waited++) {
    if (bound.span < bestSpan) {
      best.set(values);
      bestSpan = bound.span;
    }
    if (bestSpan < mark / 2) [mark, waited] = [bestSpan, 0];
    if (waited < patience) {
      newton(iterate, bound, patience);
      if (patience > PATIENCE && backup.responsive) settleNature(iterate, bound.span, patience);
    } else {
      const proposal = values.slice();
      values.set(best);
      for (bound = iterate.sweep(); waited > 0 && unfinished(); waited--) {
        iterate.moveBy(residuals);
        bound = iterate.sweep();
      }
      // In exact arithmetic the span has now shrunk, so if it has not, all that is left is rounding.
      if (!unfinished() || (bound.span >= bestSpan && bound.nearRounding)) break;
      best.set(values);
      bestSpan = bound.span;
      values.set(proposal);
      patience *= 2;
    }
    bound = iterate.sweep();
  }
  return discountedResult(problem, backup, values, residuals, bound);
}

function newton(iterate: Iterate, { span, largest, tolerance }: SpanBound, patience: number): void {
  const { problem, discount, residuals, step } = iterate;
  // A rough solve can be wrong by 1/(1 − γ) times its residual, so after a stall they are exact.
  const share = patience > PATIENCE ? ACCURACY * (1 - discount) : ACCURACY;
  // A level residual proves much, but large values bring rounding error until it is removed too.
  const accuracy = Math.max(share * (span || largest), (tolerance * (1 - discount)) / 16);
  const system = { states: problem.free, discount, b: residuals };
  iterate.solver.solve(system, step.fill(0), accuracy, ROUNDS_PER_PATIENCE * patience);
  iterate.moveBy(step);
}

/** Policy iteration for nature alone, against the agent's present policy. */
function settleNature(iterate: Iterate, span: number, patience: number): void {
  for (let round = 0; round < patience && !iterate.problem.budget.exhausted; round++) {
    const bound = iterate.sweep(false);
    if (bound.settled || bound.span < ACCURACY * (1 - iterate.discount) * span) return;
    newton(iterate, bound, patience);
  }
}
