/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { atlaSchema, regularization, saPpoSchema } from "./atla/options.js";
export { regularisedPpo } from "./atla/sa-ppo.js";
export { requireVectors } from "./attacks/require-vectors.js";
export { rviEntries } from "./reward-preserving/alpha-rvi.js";
export { rewardPreservingSchema } from "./reward-preserving/options.js";
