export { bc, type CloningOptions } from "./baselines/cloning.js";
export { type CqlOptions, cql } from "./baselines/cql.js";
export { type EdacOptions, edac } from "./baselines/edac.js";
export { mobile } from "./baselines/mobile.js";
export { mopo } from "./baselines/mopo.js";
export { type PmdbOptions, pmdb } from "./baselines/pmdb.js";
export * from "./cbop/index.js";
export type { ColumnSummary } from "./data/columns.js";
export {
  type Choices,
  type Dataset,
  type EnvSpec,
  type Episode,
  episodesOf,
  loggedReturns,
  type Origin,
} from "./data/dataset.js";
export { type DatasetOptions, datasetOf, joinDatasets } from "./data/from-episodes.js";
export { type DatasetSummary, inspectDataset, normalizedScore } from "./data/inspect.js";
export { type ReadDatasetOptions, readDataset } from "./data/read.js";
export { type CollectOptions, collectDataset } from "./data/record.js";
export type { CsvOptions, DatasetRole, VectorColumns } from "./data/roles.js";
export * from "./double-pessimism/index.js";
export type { Dynamics, DynamicsLayout, Prediction } from "./dynamics/ensemble.js";
export { decodeDynamics, encodeDynamics } from "./dynamics/file.js";
export { type DynamicsOptions, fitDynamics } from "./dynamics/fit.js";
export {
  guessTermination,
  type Termination,
  type TerminationGuess,
  type TerminationName,
} from "./dynamics/termination.js";
export type { WorldOptions } from "./dynamics/world.js";
export { actionGap } from "./evaluation/action-gap.js";
export { type FittedValueOptions, fittedValue } from "./evaluation/fitted-value.js";
export { type ModelValueOptions, modelValues } from "./evaluation/model-values.js";
export * from "./micro/index.js";
export type { ModelBasedOptions, SampledOptions } from "./model-based/options.js";
export * from "./mombo/index.js";
export * from "./morel/index.js";
export type { OfflineOptions, OfflineSacOptions } from "./options.js";
export * from "./phyb/index.js";
export { offlinePresetFor } from "./presets/preset.js";
export type {
  OfflineMethodName,
  OfflineOptionsByMethod,
  OfflinePreset,
  PresetSize,
} from "./presets/types.js";
export { type Aggregator, kthSmallest } from "./regularised/aggregator.js";
export type { RegularizedOptions } from "./regularised/options.js";
export {
  type RegularizedIterationOptions,
  type RegularizedSolution,
  regularizedPolicyIteration,
} from "./regularised/policy-iteration.js";
export * from "./rfqi/index.js";
export * from "./rrpi/index.js";
