/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { aqBrmdpMethod, psrlMethod } from "./aq-brmdp/method.js";
export { arqMethod, prqMethod, qLearningMethod, robustQMethod } from "./arq/method.js";
export {
  averageBatchQMethod,
  averageMlmcQMethod,
  robustNacMethod,
} from "./average-reward/learners/method.js";
export { rcAcMethod, rcPgMethod } from "./constrained/method.js";
