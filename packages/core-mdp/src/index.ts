export { type ActionRepeatOptions, actionRepeat } from "./env/action-repeat.js";
export type { Env, ParameterRanges, ParameterValues, Settable, Step } from "./env/env.js";
export { frameStack } from "./env/frame-stack.js";
export { type MdpEnv, mdpEnv } from "./env/mdp-env.js";
export type { ModelPosterior, SampledModel } from "./env/model-posterior.js";
export { type ActionNoiseOptions, actionNoise, observationNoise } from "./env/noise.js";
export {
  episodeActor,
  type Policy,
  type RecurrentPolicy,
  type StationaryPolicy,
  type StepwisePolicy,
} from "./env/policy.js";
export { randomActions } from "./env/random-actions.js";
export { randomParameters } from "./env/random-parameters.js";
export { isFiniteVector, requireAction } from "./env/require-action.js";
export { type SampleOptions, sampleReturns } from "./env/sample-returns.js";
export {
  type Box,
  box,
  type Discrete,
  discrete,
  type Member,
  type Space,
  sampleSpace,
  spaceContains,
} from "./env/spaces.js";
export type { Marker, TeamEnv, TeamStep } from "./env/team.js";
export { timeLimit } from "./env/time-limit.js";
export { wrapped } from "./env/wrapped.js";
export { InputError } from "./errors.js";
export { checkpointOf, joinedState } from "./learn/checkpoint.js";
export { GenerativeModel } from "./learn/generative-model.js";
export type { Checkpoint, Learner, Metrics, TabularLearner } from "./learn/learner.js";
export {
  discountedPreset,
  type ModelTask,
  type ModelTypes,
  modelSource,
} from "./learn/model-source.js";
export { greedyAction, QTable } from "./learn/q-table.js";
export {
  type CurvesBlock,
  type DistributionBlock,
  type LinesBlock,
  type ModelDetails,
  policyBlock,
  type ReportBlock,
  type ReportSection,
  type TableBlock,
} from "./learn/sections.js";
export { softmaxInPlace } from "./learn/softmax.js";
export {
  availableActions,
  choicePolicy,
  deterministicChoices,
  learnedTable,
  requireDiscrete,
  type TabularParts,
  tabularLearner,
} from "./learn/tabular.js";
export { learningSection, type TabularConclusion, type TabularRun } from "./learn/tabular-run.js";
export { type TrainOptions, train } from "./learn/train.js";
export type { Feature } from "./log/features.js";
export type { LastRow, Log, LogRow } from "./log/log.js";
export { logFromRows } from "./log/log-builder.js";
export type { Bins, LogColumns, LogRole } from "./log/log-columns.js";
export { type LogOptions, logOptions, readLog } from "./log/read-log.js";
export { readTabularPolicy } from "./log/read-policy.js";
export { readStructure } from "./log/read-structure.js";
export { sampleLog } from "./log/sample-log.js";
export {
  type ActionTable,
  type Decision,
  type StateRecord,
  TabularPolicy,
  type TabularPolicyOptions,
} from "./log/tabular-policy.js";
export { type BuildOptions, mdpFromRows, type Outcome, type Transition } from "./mdp/build.js";
export { type DenseModel, mdpFromArrays } from "./mdp/from-arrays.js";
export { mdpFromSuccessors, type SuccessorModel } from "./mdp/from-successors.js";
export {
  type Id,
  type IdLookup,
  type Intervals,
  idLookup,
  type Mdp,
  type Payouts,
} from "./mdp/mdp.js";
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
export { defineMethod, type Method, type MethodPreset, type Paper } from "./method/method.js";
export type {
  Choices,
  Conclusion,
  MethodSource,
  OptionValues,
  SourceTypes,
  TrainingRun,
  TrainingTask,
} from "./method/source.js";
export {
  concludeTraining,
  type ResolvedMethod,
  resolveMethod,
  type TrainingResult,
  type TrainMethodOptions,
  trainMethod,
} from "./method/train-method.js";
export { Random, type RandomState } from "./random.js";
export type { ModelRole } from "./read/formats/csv.js";
export { type Model, type ModelFormat, type OpenedModel, withPositiveCosts } from "./read/model.js";
export {
  type FormatOptions,
  formatOptions,
  type ReadOptions,
  readModel,
} from "./read/read-model.js";
export {
  type RadiiOptions,
  readCosts,
  readDistances,
  readInitial,
  readInitialById,
  readPolicyTable,
  readRadii,
  readSourceRadii,
  readWeights,
  type SideTableOptions,
  type SourceRadiiOptions,
} from "./read/side-tables/index.js";
export { csvLines, policyLines, valueLines } from "./read/write-csv.js";
export type { Progress } from "./solve/budget.js";
export { evaluateNominal, solveNominal } from "./solve/nominal.js";
export { type Criterion, type SolveOptions, solveOptions } from "./solve/options.js";
export type { Solution } from "./solve/solve-bellman.js";
export type { ColumnMap } from "./text/headings.js";
export type { DecimalMark } from "./text/numbers.js";
export type { Source } from "./text/source.js";
