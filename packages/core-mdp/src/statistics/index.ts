export { dot, extentOf, finiteNorm, groupBy, maxNorm, meanOf, sum } from "../vectors.js";
export { estimateInterquartileMean, estimateMean, type MeanOptions } from "./averages.js";
export { type BootstrapOptions, stratifiedBootstrap } from "./bootstrap.js";
export { estimateFunction, type FunctionEstimate } from "./delta-method.js";
export * from "./episode-score.js";
export type { Estimate, IntervalOptions } from "./estimate.js";
export type { RunSample } from "./influence.js";
export { type ToleranceBound, type ToleranceOptions, toleranceBound } from "./order-statistics.js";
export {
  interquartileMean,
  performanceProfile,
  probabilityOfImprovement,
  quantile,
  type ScoresByTask,
} from "./scores.js";
export { estimateImprovement, estimateProfile, estimateShare } from "./shares.js";
