export * from "./comparison.js";
export type { CvarSolution } from "./refine.js";
export {
  affordableCvar,
  type BoundedFigure,
  type CvarOptions,
  evaluateCvar,
  solveCvar,
} from "./solve.js";
