export type { ReturnOptions } from "./criterion.js";
export { cvar, distortion, expectation } from "./measures/distortion.js";
export { erm, evar } from "./measures/entropic.js";
export type { DualRiskMeasure, RiskMeasure } from "./measures/measure.js";
export { valueAtRisk } from "./measures/value-at-risk.js";
export { wang } from "./measures/wang.js";
