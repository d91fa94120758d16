export * from "./solve.js";
export type { ErmMethod, LoadedMethod } from "./total/methods.js";
export { requireTransient } from "./total/transience.js";
export { transientModel } from "./transient-model.js";
