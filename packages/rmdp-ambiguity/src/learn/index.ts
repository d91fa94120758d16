export type { Improvement, Verdict } from "./assess.js";
export type { Change } from "./changes.js";
export type { Diagnosis, Need } from "./diagnosis.js";
export type { HistoryTest } from "./history.js";
export { learn } from "./learn.js";
export { type NormalOptions, normalDraws } from "./normal-draws.js";
export type { LearnMethod, LearnOptions } from "./options.js";
export type { RewardSource } from "./problem/rewards.js";
export type { Guarantee, Learned } from "./result.js";
