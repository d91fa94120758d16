export { qLearningRun } from "./evaluation.js";
export {
  type ArqLearner,
  arqLearning,
  prqLearning,
  type QLearner,
  qLearning,
  robustQLearning,
} from "./learner.js";
export { type ArqOptions, type QLearningOptions, qLearningOptions } from "./options.js";
export { withRandomActions } from "./random-actions.js";
export { adjacentSet, globalSet } from "./sets.js";
