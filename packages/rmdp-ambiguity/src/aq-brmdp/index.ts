export {
  type AqOptions,
  aqBrmdp,
  continuingPsrl,
  type OnlineLearner,
  type OnlineOptions,
} from "./learner.js";
export type { StructureOptions } from "./structure.js";
