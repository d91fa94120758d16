export { type AlphaRvi, type AlphaRviOptions, alphaRvi } from "./alpha-rvi.js";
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
export type { EntropicTransport } from "./entropic.js";
export { rewardPreserving } from "./learner.js";
export type { MagnitudeOptions, RewardPreservingOptions } from "./options.js";
