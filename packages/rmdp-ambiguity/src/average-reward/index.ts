export type { Bracket } from "./bracket.js";
export { type SampledOptions, type SampledSolution, solveFromSamples } from "./from-samples.js";
export type { GameOptions } from "./game.js";
export {
  type NaturalActorCriticOptions,
  robustNaturalActorCritic,
} from "./learners/actor-critic.js";
export { type BatchQOptions, batchQLearning } from "./learners/batch-q.js";
export type { FeatureOptions } from "./learners/features.js";
export { type MultilevelQOptions, multilevelQLearning } from "./learners/multilevel-q.js";
export type { BallOptions, DiscountOptions } from "./learners/options.js";
export {
  evaluateByReduction,
  type ReducedSolution,
  type ReductionOptions,
  solveByReduction,
} from "./reduction.js";
export * from "./solve.js";
export * from "./theory.js";
export { type VanishingDiscountOptions, vanishingDiscountIteration } from "./vanishing-discount.js";
