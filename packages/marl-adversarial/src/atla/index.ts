export { atla } from "./atla.js";
export { type LearnedAttackOptions, learnedAttack, learnedDefinition } from "./learned-attack.js";
export type { AtlaOptions, SaPpoOptions } from "./options.js";
export {
  type RobustSarsaOptions,
  robustSarsaAttack,
  robustSarsaDefinition,
} from "./robust-sarsa.js";
export { saPpo } from "./sa-ppo.js";
export { type SnoopingOptions, snoopingAttack, snoopingDefinition } from "./snooping.js";
export { type Deception, type DeceptionOptions, worstDeception } from "./tabular.js";
