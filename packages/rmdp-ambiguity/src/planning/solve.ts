import { InputError } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { MULTI_MODEL_METHODS } from "@ballast-rl/risk-measures/registry";
import type { AverageResult } from "./average.js";
import type { BudgetResult } from "./budget.js";
import { isAmong, TRANSFER_METHODS } from "./methods.js";
import type { MultiModelResult } from "./multi-model.js";
import { checkPlanningOptions, type PlanningOptions } from "./options.js";
import type { Note, SolvableModel } from "./problem.js";
import { type PlanningProblem, problemOf } from "./problem.js";
import type { Planned } from "./result.js";
import type { RiskResult } from "./risk.js";
import { planRobust, type RobustResult } from "./robust.js";
import type { StaticCvarResult } from "./static-cvar.js";
import type { TransferResult } from "./transfer.js";

/** What `solve` finds. `approach` tells which of these it is. */
export type SolveResult =
  | RobustResult
  | AverageResult
  | RiskResult
  | StaticCvarResult
  | BudgetResult
  | MultiModelResult
  | TransferResult;

/**
 * Plans in a tabular model, or evaluates a given `policy` there, as `ballast solve` does. The options
 * choose the approach: an ambiguity set or none, a `risk` measure, a `budget`, the average `criterion`, or a
 * multi-model or transfer `method`.
 *
 * @throws InputError naming an invalid option, or what the model lacks.
 * @example
 * const result = await solve(await openModel("pump.csv"), { discount: 0.95, ambiguity: "l1", radius: 0.1 });
 */
export async function solve(
  model: SolvableModel,
  options: PlanningOptions = {},
): Promise<SolveResult> {
  if (typeof model !== "object" || !model || !("mdp" in model || "pairStart" in model))
    throw new InputError(
      `solve takes a model, such as openModel gives, not ${describeValue(model)}.`,
    );
  checkPlanningOptions(options);
  const notes: string[] = [];
  function note(text: string): void {
    if (notes.includes(text)) return;
    notes.push(text);
    options.onNote?.(text);
  }
  if ("mdp" in model) model.notes.forEach(note);

  const planned = await (await plannerFor(options))(problemOf(model, options), note);
  let comparison: unknown;
  const compare = (onProgress?: (share: number) => void): unknown =>
    (comparison ??= planned.compare(onProgress));
  return { kind: "solve", ...planned, notes, compare } as SolveResult;
}

type Planner = (
  problem: PlanningProblem,
  note: Note,
) => Planned<SolveResult> | Promise<Planned<SolveResult>>;

/** All but the commonest load when they are needed, since loading takes longer than a small model takes to solve. */
async function plannerFor({ method, risk, budget, criterion }: PlanningOptions): Promise<Planner> {
  if (isAmong(TRANSFER_METHODS, method)) return (await import("./transfer.js")).planTransfer;
  if (isAmong(MULTI_MODEL_METHODS, method))
    return (await import("./multi-model.js")).planMultiModel;
  if (budget !== undefined) return (await import("./budget.js")).planBudget;
  if (risk === "static-cvar") return (await import("./static-cvar.js")).planStaticCvar;
  if (risk) return (await import("./risk.js")).planRisk;
  return criterion === "average" ? (await import("./average.js")).planAverage : planRobust;
}
