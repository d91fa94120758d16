export type { ReportOptions } from "./options.js";
export { type Result, report } from "./report.js";
