export { type ActionRadiusOptions, actionRadius } from "./bounds/action-radius.js";
export type { Bounds } from "./bounds/curves.js";
export { type BoundMethod, type BoundOptions, networkBounds } from "./bounds/network-bounds.js";
export { boundsObstacle } from "./bounds/stages.js";
export type { CertificateMethod, CertificateOptions } from "./options.js";
export { type Certificate, certifyReturns } from "./smoothing/certificate.js";
export { type CertifyOptions, certifyPolicy } from "./smoothing/certify-policy.js";
export * from "./smoothing/radii.js";
