import { InputError } from "../errors.js";
import { hasActions, type Mdp } from "../mdp/mdp.js";
import {
  firstActions,
  type PolicyTable,
  pairProbabilities,
  requireSteps,
  type StationaryTable,
  tableAt,
} from "../mdp/policy-table.js";
import { Engine } from "./engine.js";
import { withKernel } from "./kernel.js";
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
 * @param given - A policy to evaluate.
 * @param later - The result for the time after the last step, if the episode goes on.
 */
export function backwardInduction(
  problem: BellmanProblem,
  discount: number,
  horizon: number,
  given?: PolicyTable,
  later?: BellmanResult,
): BellmanResult {
  const { mdp, budget } = problem;
  requireHorizon(mdp, horizon);
  if (given?.kind === "by-step" && horizon > 0) requireSteps(given, horizon);

  // Both lists grow from the last step towards the first.
  const valuesByStepsLeft: Float64Array[] = [];
  const tables: StationaryTable[] = [];
  let errorBound = later?.errorBound ?? 0;
  withKernel((kernel) => {
    const engine = new Engine(kernel, problem, discount, later?.values.slice());
    kernel.exports.useOperator(discount, problem.criterion !== "reach", 0);
    kernel.exports.beginInduction();
    valuesByStepsLeft.push(engine.values());
    let held = given && given.kind !== "by-step" ? given : undefined;
    if (held) engine.hold(pairProbabilities(mdp, held));
    while (tables.length < horizon && !budget.exhausted) {
      const table = given && tableAt(given, horizon - 1 - tables.length);
      if (table && table !== held) engine.hold(pairProbabilities(mdp, table));
      held = table;
      errorBound = discount * errorBound + kernel.exports.stepBack();
      valuesByStepsLeft.push(engine.values());
      tables.push(table ?? engine.policy());
      budget.spend();
    }
  });

  // If stopped early, the steps not reached repeat the earliest one that was.
  const solved = tables.length;
  const values = valuesByStepsLeft[solved];
  const stepsAfter = (step: number): number => Math.max(0, Math.min(horizon - step, solved) - 1);
  const steps = Array.from({ length: horizon }, (_, step) => tables[stepsAfter(step)]);
  return {
    values,
    policy: horizon === 0 ? firstActions(mdp) : { kind: "by-step", steps },
    errorBound: solved === horizon ? errorBound : Infinity,
    tolerance: Math.max(toleranceFor(problem, errorBound, values), later?.tolerance ?? 0),
    witnesses: (sense, step) =>
      later && step >= horizon
        ? later.witnesses(sense, step)
        : [{ values: valuesByStepsLeft[stepsAfter(step)], states: decidingStates(problem) }],
  };
}

function decidingStates({ mdp, targets, avoided }: BellmanProblem): number[] {
  const ending = new Set([...targets, ...avoided]);
  return [...mdp.stateIds.keys()].filter((state) => hasActions(mdp, state) && !ending.has(state));
}
