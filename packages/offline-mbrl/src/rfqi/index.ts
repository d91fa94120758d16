export type { FqiOptions, RfqiOptions } from "./options.js";
export { fqi, rfqi } from "./rfqi.js";
export { type TabularRfqi, type TabularRfqiOptions, tabularRfqi } from "./tabular.js";
