// Each round backs up every state, freezes both players' choices, and solves the linear system that
// is left: Newton's method on Tv = v.
//
// Against nature that can cycle. After a stall, nature finishes its answer before the agent changes
// (Hoffman and Karp, "On Nonterminating Stochastic Games"), and the best values so far get sweeps of
// value iteration, which always shrink the span. Each stall doubles the patience and those sweeps,
// so the solver converges because value iteration does.

import { discount, responsive } from "../backup";
import { exhausted } from "../budget";
import { size } from "../component";
import { clearChain } from "../linear/chain";
import { solveByMixing } from "../linear/iteration";
import { forgetEffort, solve } from "../linear/solve";
import { copy, fill, floats, NO_FLOATS } from "../memory";
import { combine, greater } from "../vectors";
import { flow, reserveFlow, resumeFlow } from "./flow";
import { hasLongPaths } from "./flow-order";
import {
  aim,
  closed,
  current,
  largest,
  nearRounding,
  reserveSweeps,
  residuals,
  settled,
  span,
  sweep,
} from "./sweep";

/** A linear solve stops at this share of the residual. More is wasted, as choices will change. */
const ACCURACY = 0.02;
/** Rounds that may go by without the span halving, before that counts as a stall. */
const PATIENCE = 12;
/** Limits a linear solve, ever less tightly as stalls add up. */
const ROUNDS_PER_PATIENCE = 8;
const RESUMPTIONS = 2;
/** A chain with no more states than this is solved exactly. */
const SMALL = 24;

let step = NO_FLOATS;
let best = NO_FLOATS;
let proposal = NO_FLOATS;

export function reserveDiscounted(count: i32): void {
  reserveSweeps(count);
  reserveFlow(count);
  step = floats(count);
  best = floats(count);
  proposal = floats(count);
}

function unfinished(): boolean {
  return !settled && !exhausted;
}

/**
 * Improves the `current` values, and ends with a sweep that bounds their error.
 *
 * @param myopic - Whether to evaluate the present policy first, rather than to improve on it.
 */
export function iteratePolicies(myopic: boolean): void {
  clearChain();
  forgetEffort();
  const flows = hasLongPaths();
  sweep(!myopic, !flows);
  if (flows && unfinished()) {
    let rests = flow();
    sweep(true, true);
    for (let left = RESUMPTIONS; left > 0 && rests && unfinished(); left--) {
      rests = resumeFlow();
      sweep(true, true);
    }
  } else if (myopic) {
    if (unfinished()) newton(PATIENCE);
    sweep(true, true);
  }

  let bestSpan = Infinity;
  let mark = Infinity;
  let patience = PATIENCE;
  for (let waited = 0; unfinished(); waited++) {
    if (span < bestSpan) {
      copy(best, current, size);
      bestSpan = span;
    }
    if (bestSpan < mark / 2) {
      mark = bestSpan;
      waited = 0;
    }
    if (waited < patience) {
      newton(patience);
      if (patience > PATIENCE && responsive) settleNature(patience);
    } else {
      copy(proposal, current, size);
      copy(current, best, size);
      iterateValues(waited);
      // In exact arithmetic the span has now shrunk, so if it has not, all that is left is rounding.
      if (!unfinished() || (span >= bestSpan && nearRounding)) break;
      copy(best, current, size);
      bestSpan = span;
      copy(current, proposal, size);
      patience *= 2;
      waited = 0;
    }
    sweep(true, true);
  }
}

/** Plain value iteration, v ← Tv. */
export function iterateValues(mostSteps: i32): void {
  sweep(true, false);
  for (let left = mostSteps; left > 0 && unfinished(); left--) {
    combine(current, 1, residuals, 1, size);
    sweep(true, false);
  }
}

function newton(patience: i32): void {
  // A rough solve can be wrong by 1/(1 − γ) times its residual, so after a stall they are exact.
  const share = patience > PATIENCE ? ACCURACY * (1 - discount) : ACCURACY;
  // A level residual proves much, but large values bring rounding error until it is removed too.
  const accuracy = greater(share * (span > 0 ? span : largest), (aim * (1 - discount)) / 16);
  fill(step, size, 0);
  if (!(closed && size > SMALL && solveByMixing(residuals, step, accuracy)))
    solve(residuals, step, accuracy, ROUNDS_PER_PATIENCE * patience);
  combine(current, 1, step, 1, size);
}

/** Policy iteration for nature alone, against the agent's present policy. */
function settleNature(patience: i32): void {
  const enough = ACCURACY * (1 - discount) * span;
  for (let round = 0; round < patience && !exhausted; round++) {
    sweep(false, true);
    if (settled || span < enough) return;
    newton(patience);
  }
}
