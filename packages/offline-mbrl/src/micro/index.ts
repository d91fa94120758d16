export { micro } from "./micro.js";
export { type ConservativeSetOptions, conservativeSet } from "./operator.js";
