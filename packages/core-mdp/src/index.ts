// Errors and random streams.

// Wrappers of environments.
export * from "./env/action-repeat.js";
export { actuatorLoss } from "./env/actuators.js";
export * from "./env/delay.js";
// Environments, and policies that act in them.
export * from "./env/env.js";
export * from "./env/frame-stack.js";
export type { Level, LevelSource } from "./env/level.js";
export * from "./env/mdp-env.js";
export * from "./env/model-posterior.js";
export * from "./env/noise.js";
export * from "./env/policy.js";
export * from "./env/random-actions.js";
export * from "./env/random-parameters.js";
export * from "./env/require-action.js";
export * from "./env/sample-returns.js";
export * from "./env/sensors.js";
export * from "./env/spaces.js";
export * from "./env/stresses.js";
export * from "./env/team.js";
export * from "./env/time-limit.js";
export { wrapped } from "./env/wrapped.js";
export { InputError } from "./errors.js";
// Defining any method, and training it.
export * from "./learn/checkpoint.js";
// For the authors of tabular methods.
export * from "./learn/generative-model.js";
export * from "./learn/learner.js";
export * from "./learn/model-source.js";
export * from "./learn/q-table.js";
export * from "./learn/sections.js";
export * from "./learn/softmax.js";
export * from "./learn/tabular.js";
export { learningSection, type TabularRun } from "./learn/tabular-run.js";
export { type TrainOptions, train } from "./learn/train.js";
// Logs, and policies that act on their records.
export type { Feature } from "./log/features.js";
export type { LastRow, Log, LogRow } from "./log/log.js";
export { logFromRows } from "./log/log-builder.js";
export type { Bins, LogColumns, LogRole } from "./log/log-columns.js";
export { type LogOptions, logOptions, readLog } from "./log/read-log.js";
export { readTabularPolicy } from "./log/read-policy.js";
export * from "./log/read-structure.js";
export * from "./log/sample-log.js";
export * from "./log/tabular-policy.js";
// Models and their policies.
export { type BuildOptions, mdpFromRows, type Outcome, type Transition } from "./mdp/build.js";
export * from "./mdp/from-arrays.js";
export * from "./mdp/from-successors.js";
export type { Id, IdLookup, Intervals, Mdp, Payouts } from "./mdp/mdp.js";
export { idLookup } from "./mdp/mdp.js";
export { meanModel } from "./mdp/mean-model.js";
export {
  actionProbabilities,
  type DeterministicTable,
  describeChoice,
  type PolicyTable,
  type RandomizedTable,
  type StationaryTable,
  type StepwiseTable,
  tablePolicy,
} from "./mdp/policy-table.js";
export { type TrackingPolicy, type TrackingTable, trackedAction } from "./mdp/tracking-policy.js";
export * from "./method/method.js";
export * from "./method/source.js";
export * from "./method/train-method.js";
export * from "./random.js";
// Reading and writing them. `/node` does so on disk.
export type { ModelRole } from "./read/formats/csv.js";
export { type Model, type ModelFormat, type OpenedModel, withPositiveCosts } from "./read/model.js";
export * from "./read/read-model.js";
export * from "./read/side-tables/index.js";
export { csvLines, policyLines, valueLines } from "./read/write-csv.js";
// Solving them. `/bellman` is for the authors of other solvers.
export type { Progress } from "./solve/budget.js";
export * from "./solve/nominal.js";
export { type Criterion, type SolveOptions, solveOptions } from "./solve/options.js";
export type { Solution } from "./solve/solve-bellman.js";
export type { ColumnMap } from "./text/headings.js";
export type { DecimalMark } from "./text/numbers.js";
export type { Source } from "./text/source.js";
