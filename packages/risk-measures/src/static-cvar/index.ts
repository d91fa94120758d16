export type { CvarSolution } from "./refine.js";
export { type CvarOptions, evaluateCvar, solveCvar } from "./solve.js";
