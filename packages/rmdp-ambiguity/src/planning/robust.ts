import {
  evaluateNominal,
  type Mdp,
  type Solution,
  type SolveOptions,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { evaluateRobust, solveRobust } from "../solve/robust.js";
import { givenTable, type Note, type PlanningProblem, progressOf } from "./problem.js";
import type { Planned, PlanningResult } from "./result.js";
import {
  compareWithNominal,
  type NominalComparison,
  type SetSolver,
  solvedSet,
} from "./robust-comparison.js";
import { type SetFamily, setFamilyOf } from "./set-family.js";

/** The best policy against an ambiguity set, or in the nominal model if there is none. */
export interface RobustResult<Approach extends string = "robust">
  extends PlanningResult<
      Approach,
      NominalComparison,
      {
        /** Present if the ball can change no transition: the ball with which `support: "all"` would let it. */
        readonly inertUnless: string | undefined;
      }
    >,
    Pick<Solution, "tolerance" | "sweeps"> {
  /** The set's name, or "none". */
  readonly ambiguity: string;
  /** Nature's choices, as a model with the same states and actions. It is absent without a set. */
  readonly worstKernel?: ((step?: number) => Mdp) | undefined;
}

export function planRobust(problem: PlanningProblem, note: Note): Planned<RobustResult> {
  const { options } = problem;
  const family = setFamilyOf(problem, note);
  const { mdp } = problem.model;
  const method = options.method as SolveOptions["method"];

  const solver: SetSolver = (ambiguity, policy, extra) => {
    const nominal = { ...problem.objective, method, ...extra };
    if (!ambiguity)
      return policy ? evaluateNominal(mdp, policy, nominal) : solveNominal(mdp, nominal);
    const robust = { ...nominal, ambiguity, nature: options.nature };
    return policy ? evaluateRobust(mdp, policy, robust) : solveRobust(mdp, robust);
  };
  const solution = solver(solvedSet(family), givenTable(problem), progressOf(problem));
  return { ...solution, ...robustFields(problem, family, solver, solution), approach: "robust" };
}

/** What a solution against an ambiguity set gains as a result of `solve`. */
export function robustFields(
  problem: PlanningProblem,
  family: SetFamily,
  solver: SetSolver,
  solution: Solution,
): Pick<RobustResult, "ambiguity" | "problem" | "compare"> {
  return {
    ambiguity: family.name,
    problem: {
      ...problem,
      uncertainty: family.description,
      inertUnless: inertUnless(problem.model.mdp, family),
    },
    compare: (onProgress) => compareWithNominal(problem, family, solver, solution, onProgress),
  };
}

/** Where every action has one successor, a ball's worst case is only the nominal value. */
function inertUnless(
  { transitionCount, probability, pairCount }: Mdp,
  { ball }: SetFamily,
): string | undefined {
  if (!ball || ball.support === "all") return undefined;
  let reachable = ball.support === "listed" ? transitionCount : 0;
  if (ball.support === "nominal")
    for (let t = 0; t < transitionCount && reachable <= pairCount; t++)
      if (probability[t] > 0) reachable++;
  if (reachable > pairCount) return undefined;
  return ball.takes.includes("support") ? ball.name : "l1";
}
