export { cliff } from "./cliff.js";
export type { Domain } from "./domain.js";
export { gamblersRuin } from "./gamblers-ruin.js";
export { inventory } from "./inventory.js";
export { machineReplacement } from "./machine-replacement.js";
export { population } from "./population.js";
export { longRiverSwim, riverSwim } from "./river-swim.js";
