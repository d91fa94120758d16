export type { EntropicTransport } from "./alpha-rvi/entropic.js";
export { type AlphaRvi, type AlphaRviOptions, alphaRvi } from "./alpha-rvi/planner.js";
export {
  type CalibratedAttackOptions,
  calibratedAttack,
  calibratedDefinition,
} from "./calibrated-attack.js";
export {
  type DirectedAttackOptions,
  type Direction,
  directedAttack,
  directedDefinitions,
} from "./directions.js";
export { rewardPreserving } from "./learner.js";
export type { MagnitudeOptions, RewardPreservingOptions } from "./options.js";
