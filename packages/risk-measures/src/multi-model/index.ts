export type { MultiModelTask } from "./ensemble.js";
export {
  evaluateMultiModel,
  type MultiModelOptions,
  type MultiModelSolution,
  type MultiModelValue,
  multiModelGradient,
  oracleReturn,
  solveMultiModel,
} from "./solve.js";
