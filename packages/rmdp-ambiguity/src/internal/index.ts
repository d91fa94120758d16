/** What the command and Ballast's other packages build on. They share one version, so this may change in any release. */

export { worstPairValues } from "../solve/pair-values.js";
export * from "./aq-brmdp.js";
export * from "./average-reward.js";
export * from "./constrained.js";
