export {
  type AcrossModelsOptions,
  type AcrossModelsSolution,
  solveAcrossModels,
} from "./across-models.js";
export * from "./aq-brmdp/index.js";
export * from "./arq/index.js";
export * from "./average-reward/index.js";
export * from "./constrained/index.js";
export * from "./ewok/index.js";
export type { WithModels } from "./models.js";
export * from "./ramu/index.js";
export * from "./rappo/index.js";
export * from "./rasr/index.js";
export * from "./robust-mpo/index.js";
