export type { AverageResult } from "../planning/average.js";
export type { BudgetComparison, BudgetResult } from "../planning/budget.js";
export type { PairGain } from "../planning/costliest-pairs.js";
export { SOLVE_METHODS, type SolveMethod } from "../planning/methods.js";
export type {
  MethodScore,
  MultiModelComparison,
  MultiModelResult,
} from "../planning/multi-model.js";
export {
  checkPlanningOptions,
  type GivenPolicy,
  type InputNames,
  type PlanningOptions,
  planningOptions,
} from "../planning/options.js";
export { type PlanningProblem, type SolvableModel, sourceNames } from "../planning/problem.js";
export type { PlanningResult } from "../planning/result.js";
export type { RiskResult } from "../planning/risk.js";
export type { RobustResult } from "../planning/robust.js";
export type { NominalComparison, RadiusReturns } from "../planning/robust-comparison.js";
export { type SolveResult, solve } from "../planning/solve.js";
export type { StaticCvarResult } from "../planning/static-cvar.js";
export type { TransferComparison, TransferResult } from "../planning/transfer.js";
