export { aqBrmdp, continuingPsrl, type OnlineLearner } from "./learner.js";
export type { AqOptions, OnlineOptions, StructureOptions } from "./options.js";
