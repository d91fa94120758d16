export type { GradientAttackOptions } from "./attacks/ascent.js";
export { type CriticAttackOptions, criticAttack, criticDefinition } from "./attacks/critic.js";
export {
  fgsmAttack,
  fgsmDefinition,
  madAttack,
  madDefinition,
  pgdAttack,
  pgdDefinition,
} from "./attacks/gradient.js";
export type { PreparationOptions } from "./attacks/preparation.js";
export { randomAttack, randomDefinition } from "./attacks/random.js";
export {
  actionDiffAttack,
  actionDiffDefinition,
  minQAttack,
  minQDefinition,
  type SampledAttackOptions,
} from "./attacks/sampled.js";
