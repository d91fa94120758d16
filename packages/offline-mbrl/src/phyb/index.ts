export { type BeliefOptions, hybridBelief } from "./belief.js";
export { type PhybOptions, phyb } from "./phyb.js";
