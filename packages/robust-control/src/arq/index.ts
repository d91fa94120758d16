export type { ContaminationOptions, RecentOptions } from "./options.js";
export { prDdpg, prDqn } from "./pessimist.js";
export { rDdpg, rDqn } from "./recent-worst.js";
