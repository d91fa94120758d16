export type { RappoOptions } from "./options.js";
export { rappo } from "./rappo.js";
export { relaxedSet } from "./relaxed-set.js";
