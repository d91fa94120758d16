export { type FittedAqOptions, fittedAqBrmdp } from "./learner.js";
