export { readInitial, readInitialById } from "./initial.js";
export { readPolicyTable, readTrackingPolicy } from "./policy.js";
export { type RadiiOptions, readRadii, readSourceRadii, type SourceRadiiOptions } from "./radii.js";
export type { SideTableOptions } from "./rows.js";
export { readCosts, readDistances, readWeights } from "./transitions.js";
