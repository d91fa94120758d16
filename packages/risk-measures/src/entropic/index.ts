export {
  type EntropicOptions,
  type EntropicSolution,
  type ErmOptions,
  type EvarOptions,
  evaluateErm,
  evaluateEvar,
  solveErm,
  solveEvar,
} from "./solve.js";
export type { ErmMethod, LoadedMethod } from "./total/methods.js";
export { requireTransient } from "./total/transience.js";
export { transientModel } from "./transient-model.js";
