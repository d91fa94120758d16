export { evarGrid, type GridOptions } from "./grid.js";
export { ermQLearning, evarQLearning } from "./learner.js";
export type { EntropicQOptions, ErmQOptions, EvarQOptions } from "./options.js";
