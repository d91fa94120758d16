export type { Diagnosis, Need } from "./diagnosis.js";
export type { RewardSource } from "./evidence/rewards.js";
export { type Guarantee, type Learned, learn } from "./learn.js";
export { type NormalOptions, normalDraws } from "./normal-draws.js";
export type { LearnMethod, LearnOptions } from "./options.js";
