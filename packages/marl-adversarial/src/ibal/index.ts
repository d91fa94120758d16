export { ibal } from "./ibal.js";
export type { IbalOptions } from "./options.js";
