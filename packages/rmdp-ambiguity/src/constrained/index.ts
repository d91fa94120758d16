export { type ConstrainedLearner, rcActorCritic, rcPolicyGradient } from "./learner.js";
export { type ConstrainedSolution, solveConstrainedNominal } from "./linear-program.js";
export type { RcAcOptions, RcPgOptions } from "./options.js";
export {
  type ConstrainedProblem,
  type ConstrainedScore,
  type Costs,
  evaluateConstrained,
  solveCombined,
  solveSafest,
} from "./problem.js";
