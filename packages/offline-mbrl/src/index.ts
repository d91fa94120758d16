export { bc, type CloningOptions } from "./baselines/bc/cloning.js";
export { type CqlOptions, cql } from "./baselines/cql/cql.js";
export { type EdacOptions, edac } from "./baselines/edac/edac.js";
export { mobile } from "./baselines/mobile/mobile.js";
export { mopo } from "./baselines/mopo/mopo.js";
export { type PmdbOptions, pmdb } from "./baselines/pmdb/pmdb.js";
export * from "./cbop/index.js";
export { type CollectionOptions, collect } from "./collect/collect.js";
export { type CollectOptions, collectDataset } from "./collect/record.js";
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
export * from "./double-pessimism/index.js";
export type { Dynamics, DynamicsLayout, Prediction } from "./dynamics/ensemble.js";
export { decodeDynamics, encodeDynamics } from "./dynamics/file.js";
export { fitDynamics } from "./dynamics/fit.js";
export type { DynamicsOptions } from "./dynamics/options.js";
export {
  guessTermination,
  isTerminationName,
  type Termination,
  type TerminationGuess,
  type TerminationName,
} from "./dynamics/termination.js";
export type { WorldOptions } from "./dynamics/world.js";
export { actionGap } from "./evaluation/action-gap.js";
export type { OfflineEstimates } from "./evaluation/estimates.js";
export { type FittedValueOptions, fittedValue } from "./evaluation/fitted-value.js";
export { type ModelValueOptions, modelValues } from "./evaluation/model-values.js";
export type { CsvOptions, DatasetRole, VectorColumns } from "./formats/roles.js";
export * from "./micro/index.js";
export type { ModelBasedOptions, SampledOptions } from "./model-based/options.js";
export * from "./mombo/index.js";
export * from "./morel/index.js";
export type { OfflineOptions, OfflineSacOptions } from "./options.js";
export * from "./phyb/index.js";
export type { PresetSize } from "./presets/by-size.js";
export * from "./presets/preset-for.js";
export { type ReadDatasetOptions, readDataset } from "./read-dataset.js";
export { type Aggregator, kthSmallest } from "./regularised/aggregator.js";
export type { RegularizedOptions } from "./regularised/options.js";
export * from "./regularised/policy-iteration.js";
export * from "./rfqi/index.js";
export * from "./rrpi/index.js";
export type { ModelBasedInput } from "./source/model-based-source.js";
export type { OfflineDetails } from "./source/offline-run.js";
export type { DataInput, KnownSimulator } from "./source/source.js";
