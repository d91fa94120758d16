export { teamAtla } from "./atla.js";
export {
  type TeamAttackName,
  type TeamDefenceName,
  teamAttacks,
  teamDefences,
} from "./catalogue.js";
export { defineTeamDefence } from "./defence.js";
export type { TeamAdversaryDefinition } from "./definition.js";
export type { DirectorOptions } from "./directed.js";
export { type DisabledOptions, disabledTeammates } from "./disabled.js";
export { type ErnieOptions, ernie } from "./ernie.js";
export { teamFgsm } from "./fgsm.js";
export { type TeamNoiseOptions, teamNoise } from "./noise.js";
export { paad } from "./paad.js";
export { prepareTeamAttack, type TeamAttack, teamAttackOptions } from "./prepare.js";
export type { TeamShiftOptions } from "./shifts.js";
