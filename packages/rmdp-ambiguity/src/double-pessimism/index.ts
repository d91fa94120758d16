export type { PenaltyNorm } from "../norm-penalty.js";
export { type DoublePessimismResult, doublePessimism } from "./learn.js";
export { type DoublePessimismOptions, doublePessimismOptions, type Penalty } from "./options.js";
