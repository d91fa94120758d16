/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { NO_RANGE } from "./smoothing/certify-policy.js";
export { probit } from "./smoothing/normal.js";
