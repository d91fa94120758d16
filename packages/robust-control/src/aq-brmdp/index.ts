export { fittedAqBrmdp } from "./learner.js";
export type { FittedAqOptions } from "./options.js";
