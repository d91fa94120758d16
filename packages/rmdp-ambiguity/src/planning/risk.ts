import type { Solution } from "@ballast-rl/core-mdp";
import type { ReturnOptions } from "@ballast-rl/risk-measures";
import type { EntropicSolution, ErmMethod } from "@ballast-rl/risk-measures/entropic";
import {
  compareWithNeutral,
  type RiskComparison,
  riskObjective,
} from "@ballast-rl/risk-measures/objective";
import type { RiskName } from "@ballast-rl/risk-measures/registry";
import { affordableCvar, type BoundedFigure } from "@ballast-rl/risk-measures/static-cvar";
import { givenTable, type PlanningProblem, progressOf } from "./problem.js";
import type { Planned, PlanningResult } from "./result.js";

/** The policy with the best risk measure, in a model that is taken as exact. */
export interface RiskResult
  extends PlanningResult<
      "risk",
      RiskComparison,
      { /** Such as "Nested CVaR". */ readonly measure: string }
    >,
    Pick<Solution, "tolerance" | "sweeps">,
    Partial<Pick<EntropicSolution, "beta" | "unbounded">> {
  readonly risk: RiskName;
  readonly level: number | undefined;
  /** Whether the measure is applied at every step, and not to the whole return. */
  readonly nested: boolean;
  /** For nested CVaR: the same policy's CVaR of the whole return, unless that is slow to prove. It runs on the first call. */
  staticCvar(): BoundedFigure | undefined;
}

export async function planRisk(problem: PlanningProblem): Promise<Planned<RiskResult>> {
  const { options } = problem;
  const { level, beta, nested, over } = options;
  const risk = options.risk as RiskName;
  const objective = riskObjective(
    problem.model,
    { risk, level, beta, nested, over },
    problem.objective as ReturnOptions,
  );
  const method =
    options.method === "linear-program"
      ? await (await import("@ballast-rl/risk-measures/linear-program")).linearProgram()
      : (options.method as ErmMethod | undefined);
  const solution = objective.solve(givenTable(problem), { ...progressOf(problem), method });
  let whole: BoundedFigure | undefined;
  let isKnown = risk !== "cvar";
  function staticCvar(): BoundedFigure | undefined {
    if (!isKnown && level)
      whole = affordableCvar(problem.model.mdp, solution.policy, { ...objective.options, level });
    isKnown = true;
    return whole;
  }
  return {
    staticCvar,
    approach: "risk",
    problem: { ...problem, uncertainty: objective.description, measure: objective.name },
    risk,
    level,
    beta,
    nested: objective.nested,
    ...solution,
    compare: () =>
      compareWithNeutral(problem.model.mdp, objective, solution.policy, solution.return),
  };
}
