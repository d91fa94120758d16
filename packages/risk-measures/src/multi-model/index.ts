export type { MultiModelTask } from "./ensemble.js";
export { type MixTsOptions, type MixTsRun, mixTs } from "./mix-ts.js";
export * from "./solve.js";
