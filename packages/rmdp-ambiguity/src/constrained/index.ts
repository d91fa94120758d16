export { type ConstrainedLearner, rcActorCritic, rcPolicyGradient } from "./learner.js";
export type { BudgetOptions } from "./ledger.js";
export type { RcAcOptions, RcPgOptions } from "./options.js";
export {
  type ConstrainedProblem,
  type ConstrainedScore,
  type Costs,
  evaluateConstrained,
  solveCombined,
  solveSafest,
} from "./problem.js";
export {
  type BudgetScore,
  type BudgetSolution,
  type ConstrainedSolution,
  evaluateWithinBudget,
  solveConstrainedNominal,
  solveWithinBudget,
} from "./solve.js";
