import type { Solution } from "@ballast-rl/core-mdp";
import type { ReturnOptions } from "@ballast-rl/risk-measures";
import type { EntropicSolution, ErmMethod } from "@ballast-rl/risk-measures/entropic";
import {
  compareWithNeutral,
  type RiskComparison,
  riskObjective,
} from "@ballast-rl/risk-measures/objective";
import type { PlanningOptions } from "./options.js";
import { type PlanningProblem, progressOf } from "./problem.js";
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
  readonly risk: NonNullable<PlanningOptions["risk"]>;
  readonly level: number | undefined;
  /** Whether the measure is applied at every step, and not to the whole return. */
  readonly nested: boolean;
}

export async function planRisk(problem: PlanningProblem): Promise<Planned<RiskResult>> {
  const { options } = problem;
  const { risk = "evar", level, beta, nested, over, policy } = options;
  const objective = riskObjective(
    problem.model,
    { risk, level, beta, nested, over },
    problem.objective as ReturnOptions,
  );
  const method =
    options.method === "linear-program"
      ? await (await import("@ballast-rl/risk-measures/linear-program")).linearProgram()
      : (options.method as ErmMethod | undefined);
  const solution = objective.solve(policy, { ...progressOf(problem), method });
  return {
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
