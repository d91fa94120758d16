export type { ModelOptions, SvgOptions } from "./options.js";
export { robustMpo, robustSvg } from "./robust-mpo.js";
