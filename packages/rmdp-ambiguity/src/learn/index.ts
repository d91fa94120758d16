import { learnMethods as definitions, type LearnMethodInfo } from "./methods.js";
import type { LearnMethod } from "./options.js";

export type { Improvement, Verdict } from "./assess.js";
export type { Change } from "./changes.js";
export type { MethodComparison } from "./comparison.js";
export type { Diagnosis, Need } from "./diagnosis.js";
export type { HistoryTest } from "./history.js";
export { learn } from "./learn.js";
export type { LearnMethodInfo } from "./methods.js";
export { type NormalOptions, normalDraws } from "./normal-draws.js";
export { type LearnMethod, type LearnOptions, learnOptions } from "./options.js";
export type { RewardSource } from "./problem/rewards.js";
export type { Findings, Guarantee, Learned, LearnQuestion } from "./result.js";

/** The description and the paper of each method, by its name. */
export const learnMethods: Readonly<Record<LearnMethod, LearnMethodInfo>> = definitions;
