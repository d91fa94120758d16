export { cbop } from "./cbop.js";
export type { CbopOptions } from "./options.js";
