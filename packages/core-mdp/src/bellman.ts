/**
 * What the author of an ambiguity set, a risk measure or a planner builds on. A set or a measure
 * reweights an `OutcomeDistribution`. A planner gives `solveBellman` a Bellman operator, most simply
 * an `ActionValueBackup`, and gets every criterion with its error bound.
 */

// A model's arrays, and its policies.
export { initialDistribution } from "./mdp/initial.js";
export {
  describePair,
  findPair,
  findTransition,
  hasActions,
  isTerminal,
  longestRow,
} from "./mdp/mdp.js";
export { type Alignment, alignModel } from "./mdp/mean-model.js";
export { expandPayouts } from "./mdp/payouts.js";
export { pairProbabilities, requirePolicy, tableAt, tableOf } from "./mdp/policy-table.js";

// The outcomes of one state and action.
export * from "./outcomes/distribution.js";

// Bellman operators, and their solver.
export { ActionValueBackup, type ActionValues } from "./solve/action-value-backup.js";
export { attempt, provedReturn } from "./solve/attempt.js";
export type { Backup, BackupSetting, Sense, TransitionSink } from "./solve/backup.js";
export * from "./solve/expectation.js";
export type { BuiltInOperator } from "./solve/problem.js";
export { type BellmanSolution, solveBellman } from "./solve/solve-bellman.js";
