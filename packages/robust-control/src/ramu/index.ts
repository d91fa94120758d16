export type { CrpoOptions, RamuOptions } from "./options.js";
export { crpo, ramu } from "./ramu.js";
