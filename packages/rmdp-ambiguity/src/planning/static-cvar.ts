import { InputError } from "@ballast-rl/core-mdp";
import type { ReturnOptions } from "@ballast-rl/risk-measures";
import {
  type CvarComparison,
  type CvarSolution,
  compareCvar,
  evaluateCvar,
  solveCvar,
} from "@ballast-rl/risk-measures/static-cvar";
import type { GivenPolicy } from "./options.js";
import { type PlanningProblem, progressOf } from "./problem.js";
import type { Planned, PlanningResult } from "./result.js";

/** The policy with the best CVaR of the whole return. Unless it was given, it tracks the total so far. */
export interface StaticCvarResult
  extends Omit<PlanningResult<"static-cvar", CvarComparison>, keyof CvarSolution>,
    CvarSolution<GivenPolicy> {
  readonly risk: "static-cvar";
  readonly level: number;
  readonly nested: false;
}

export function planStaticCvar(problem: PlanningProblem): Planned<StaticCvarResult> {
  const { mdp, models, intervals } = problem.model;
  const { level, policy } = problem.options;
  if (intervals)
    throw new InputError("A risk measure needs plain probabilities, and the model has intervals.");
  if (!level)
    throw new InputError(
      "`risk: static-cvar` needs a `level` above 0, a tail share such as 0.1. For the worst possible episode, use `risk: cvar` with `level: 0`.",
    );
  const options = { ...(problem.objective as ReturnOptions), level };
  const all = { ...options, ...progressOf(problem) };
  const solution = policy ? evaluateCvar(mdp, policy, all) : solveCvar(mdp, all);
  const total = options.agent === "min" ? "cost" : "return";
  const drawn = models ? `; one of ${models.length} models is drawn at each step` : "";
  return {
    approach: "static-cvar",
    problem: {
      ...problem,
      uncertainty: `Static CVaR at level ${level}, of the whole ${total}${drawn}`,
    },
    risk: "static-cvar",
    level,
    nested: false,
    ...solution,
    compare: () => compareCvar(mdp, solution, options),
  };
}
