import {
  evaluateByReduction,
  type ReducedSolution,
  solveByReduction,
} from "../average-reward/reduction.js";
import {
  type AverageOptions,
  type AverageSolution,
  evaluateAverage,
  solveAverage,
} from "../average-reward/solve.js";
import { givenTable, type Note, type PlanningProblem, progressOf } from "./problem.js";
import type { Planned } from "./result.js";
import { type RobustResult, robustFields } from "./robust.js";
import { type SetSolver, solvedSet } from "./robust-comparison.js";
import { setFamilyOf } from "./set-family.js";

/** The policy with the best reward per step. The method `reduction` adds its discount, span and certificate. */
export interface AverageResult
  extends RobustResult<"average">,
    Pick<AverageSolution, "bias" | "multichain" | "diagnosis">,
    Partial<Pick<ReducedSolution, "discount" | "span" | "certificate">> {}

export function planAverage(problem: PlanningProblem, note: Note): Planned<AverageResult> {
  const family = setFamilyOf(problem, note);
  const { mdp } = problem.model;
  const { agent, initial, tolerance, maxSweeps } = problem.objective;
  const { nature, method, span } = problem.options;
  const policy = givenTable(problem);
  const game = { agent, initial, maxSweeps, nature };
  // A reduction's comparisons are solved directly, so that they show what its policy really earns.
  const direct =
    method === "reduction"
      ? game
      : { ...game, tolerance, method: method as AverageOptions["method"] };

  // Gains make no warm start, so it takes none.
  const solver = (...[ambiguity, given, extra]: Parameters<SetSolver>): AverageSolution => {
    const all = { ...direct, ambiguity, onProgress: extra?.onProgress };
    return given ? evaluateAverage(mdp, given, all) : solveAverage(mdp, all);
  };
  const ambiguity = solvedSet(family);
  function reduce(): ReducedSolution {
    const all = { ...game, ...progressOf(problem), ambiguity, epsilon: tolerance, span };
    return policy ? evaluateByReduction(mdp, policy, all) : solveByReduction(mdp, all);
  }
  const solution =
    method === "reduction" ? reduce() : solver(ambiguity, policy, progressOf(problem));
  if (solution.converged && solution.diagnosis) note(solution.diagnosis);
  const fields = robustFields(problem, family, solver, solution);
  const worstKernel = ambiguity && solution.worstKernel;
  return { ...solution, ...fields, worstKernel, approach: "average" };
}
