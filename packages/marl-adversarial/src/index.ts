export type { GradientAttackOptions } from "./attacks/ascent.js";
export { standardDefinitions } from "./attacks/catalogue.js";
export { type CriticAttackOptions, criticAttack } from "./attacks/critic.js";
export {
  fgsmAttack,
  madAttack,
  pgdAttack,
} from "./attacks/gradient.js";
export { type PaadAttackOptions, paadAttack, paadDefinition } from "./attacks/paad.js";
export type { PreparationOptions } from "./attacks/preparation.js";
export { randomAttack } from "./attacks/random.js";
export {
  actionDiffAttack,
  minQAttack,
  type SampledAttackOptions,
} from "./attacks/sampled.js";
