export { evarGrid, type GridOptions } from "./grid.js";
export type { EntropicQOptions } from "./learner.js";
export { type ErmQOptions, type EvarQOptions, ermQLearning, evarQLearning } from "./learner.js";
