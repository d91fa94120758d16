import { InputError } from "../errors.js";
import type { Mdp } from "../mdp/mdp.js";
import {
  firstActions,
  pairProbabilities,
  requireSteps,
  type StationaryTable,
  type StepwiseTable,
  tableAt,
  tableOf,
} from "../mdp/policy-table.js";
import { roundingError } from "./backup.js";
import { type BellmanProblem, type BellmanResult, toleranceFor } from "./problem.js";

/** Every step keeps a value and an action for each state, and has a fixed cost besides. */
const MAX_ENTRIES = 200_000_000;
const STEP_OVERHEAD = 100;

export function requireHorizon(mdp: Mdp, horizon: number): void {
  const longest = Math.floor(MAX_ENTRIES / (mdp.stateCount + STEP_OVERHEAD));
  if (horizon > longest) {
    throw new InputError(
      `With ${mdp.stateCount} states the horizon may be at most ${longest}, not ${horizon}. ` +
        "A horizon this long is better solved as an infinite one.",
    );
  }
}

/**
 * Backward induction over `horizon` decisions. It is exact but for rounding.
 *
 * @param given - A policy to evaluate, if it changes with time.
 * @param startError - A bound on the error of the values at the end.
 */
export function backwardInduction(
  problem: BellmanProblem,
  discount: number,
  horizon: number,
  given?: StepwiseTable,
  startError = 0,
): BellmanResult {
  const { mdp, free, budget } = problem;
  requireHorizon(mdp, horizon);
  if (horizon === 0) {
    const values = problem.start;
    return {
      values,
      policy: firstActions(mdp),
      errorBound: startError,
      tolerance: toleranceFor(problem, startError, values),
      witnesses: () => [{ values, states: free }],
    };
  }
  if (given) requireSteps(given, horizon);

  const backup = problem.backup(discount, problem.rewarded);
  // Both lists grow from the last step towards the first.
  const valuesByStepsLeft = [problem.start];
  const tables: StationaryTable[] = [];
  let values = problem.start;
  let errorBound = startError;
  while (tables.length < horizon && !budget.exhausted) {
    if (given)
      backup.policy.set(pairProbabilities(mdp, tableAt(given, horizon - 1 - tables.length)));
    backup.read(values);
    values = values.slice();
    let largest = 0;
    for (let k = 0; k < free.length; k++) {
      const residual = backup.improve(free[k]);
      values[free[k]] += residual;
      largest = Math.max(largest, Math.abs(residual));
    }
    errorBound = discount * errorBound + roundingError(backup, values, discount, 3 * largest);
    valuesByStepsLeft.push(values);
    tables.push(tableOf(mdp, backup.policy));
    budget.spend();
  }

  // If stopped early, the steps not reached repeat the earliest one that was.
  const solved = tables.length;
  const stepsAfter = (step: number): number => Math.min(horizon - step, solved) - 1;
  return {
    values,
    policy: {
      kind: "by-step",
      steps: Array.from({ length: horizon }, (_, step) => tables[stepsAfter(step)]),
    },
    errorBound: solved === horizon ? errorBound : Infinity,
    tolerance: toleranceFor(problem, errorBound, values),
    witnesses: (_, step) => [{ values: valuesByStepsLeft[stepsAfter(step)], states: free }],
  };
}

/** Evaluates a policy's first steps, given the result of evaluating what it does `thereafter`. */
export function precede(
  problem: BellmanProblem,
  discount: number,
  policy: StepwiseTable,
  later: BellmanResult,
): BellmanResult {
  const { length } = policy.steps;
  const ending = { ...problem, start: later.values };
  const first = backwardInduction(ending, discount, length, policy, later.errorBound);
  return {
    ...first,
    tolerance: Math.max(first.tolerance, later.tolerance),
    witnesses: (sense, step) => (step < length ? first : later).witnesses(sense, step),
  };
}
