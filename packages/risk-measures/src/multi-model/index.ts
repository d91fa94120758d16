export type { MultiModelTask } from "./ensemble.js";
export { type MixTsOptions, type MixTsRun, mixTs } from "./mix-ts.js";
export {
  evaluateMultiModel,
  type MultiModelOptions,
  type MultiModelSolution,
  type MultiModelValue,
  multiModelGradient,
  oracleReturn,
  solveMultiModel,
} from "./solve.js";
