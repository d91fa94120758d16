/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { boundsObstacle } from "./bounds/stages.js";
export { campOptions, smoothedDqnOptions } from "./camp/options.js";
export { certificateEntries } from "./smoothing/certificate.js";
export { NO_RANGE } from "./smoothing/certify-policy.js";
export { probit } from "./smoothing/normal.js";
