export { teamAtla } from "./atla.js";
export type { DirectorOptions } from "./directed.js";
export { type DisabledOptions, disabledTeammates } from "./disabled.js";
export { type ErnieOptions, ernie } from "./ernie.js";
export { teamFgsm } from "./fgsm.js";
export { type TeamNoiseOptions, teamNoise } from "./noise.js";
export { paad } from "./paad.js";
export type { TeamShiftOptions } from "./shifts.js";
