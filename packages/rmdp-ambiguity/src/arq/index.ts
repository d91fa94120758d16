export {
  type ArqLearner,
  type ArqOptions,
  arqLearning,
  prqLearning,
  type QLearner,
  type QLearningOptions,
  qLearning,
  robustQLearning,
} from "./learner.js";
export { withRandomActions } from "./random-actions.js";
export { adjacentSet, globalSet } from "./sets.js";
