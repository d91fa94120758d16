export type { BudgetOptions } from "./budget/ledger.js";
export {
  type BudgetScore,
  type BudgetSolution,
  type ConstrainedSolution,
  evaluateWithinBudget,
  solveConstrainedNominal,
  solveWithinBudget,
} from "./budget/solve.js";
export { type ConstrainedLearner, rcActorCritic, rcPolicyGradient } from "./learner.js";
export type { RcAcOptions, RcPgOptions } from "./options.js";
export {
  type ConstrainedProblem,
  type ConstrainedScore,
  type Costs,
  evaluateConstrained,
  solveCombined,
  solveSafest,
} from "./problem.js";
