export { morel } from "./morel.js";
export type { MorelOptions } from "./options.js";
export * from "./tabular.js";
