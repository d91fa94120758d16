export type { Adversary, AmbiguitySet, Row, Support } from "./ambiguity-set.js";
export { blendedSet } from "./sets/blended.js";
export { chi2Ball } from "./sets/chi2.js";
export { contaminationSet } from "./sets/contamination.js";
export { customSet, type RowIds } from "./sets/custom.js";
export type { BallDefinition, BallShape, ModelSetDefinition } from "./sets/definition.js";
export type { DivergenceOptions } from "./sets/divergence-ball.js";
export { intervalSet } from "./sets/intervals.js";
export { klBall } from "./sets/kl.js";
export { type L1Options, l1Ball } from "./sets/l1.js";
export { linfBall } from "./sets/linf.js";
export { modelSet } from "./sets/models.js";
export type { NormOptions, Radius, SupportOptions, Weights } from "./sets/parameters.js";
export {
  AMBIGUITY_SETS,
  type AmbiguityName,
  BALL_NAMES,
  type BallName,
  namedBall,
} from "./sets/registry.js";
export { type WassersteinOptions, wassersteinBall } from "./sets/wasserstein.js";
export {
  evaluateRobust,
  type RobustOptions,
  type RobustSolution,
  solveRobust,
} from "./solve/robust.js";
export { type WorstCase, worstCase, worstPairValues } from "./solve/worst-case.js";
