export { atla } from "./atla.js";
export { type LearnedAttackOptions, learnedAttack } from "./learned-attack.js";
export type { AtlaOptions, SaPpoOptions } from "./options.js";
export { type RobustSarsaOptions, robustSarsaAttack } from "./robust-sarsa.js";
export { saPpo } from "./sa-ppo.js";
export { type SnoopingOptions, snoopingAttack } from "./snooping.js";
export { type Deception, type DeceptionOptions, worstDeception } from "./tabular.js";
