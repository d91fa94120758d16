/** What the author of an offline method builds on: the sources, the presets, and the trainers with the places where one idea plugs in. */

export { Transitions } from "./data/transitions.js";
export { modelOptions } from "./dynamics/options.js";
export { type ImaginedStep, WorldModel } from "./dynamics/world.js";
export { offlineLearner, offlineSac, type Updater } from "./learner.js";
export { modelBasedSac } from "./model-based/model-based-sac.js";
export { modelBasedOptions, modelBasedPreset } from "./model-based/options.js";
export { memberValues, type Pessimism, type PessimismContext } from "./model-based/pessimism.js";
export {
  type OfflineSacSettings,
  type OfflineSettings,
  offlineOptions,
  offlineSacOptions,
} from "./options.js";
export { type PresetOptions, type PresetsBySize, presetBySize } from "./presets/by-size.js";
export type { Aggregator } from "./regularised/aggregator.js";
export { regularizedOptions, regularizedPreset } from "./regularised/options.js";
export { regularizedLearner } from "./regularised/trainer.js";
export { offlineDqn, replayLearner } from "./replay.js";
export { type ModelBasedTypes, modelBasedSource } from "./source/model-based-source.js";
export { type DataTask, type DataTypes, dataSource } from "./source/source.js";
