/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { atlaSchema, regularization, saPpoSchema } from "./atla/options.js";
export { regularisedPpo } from "./atla/sa-ppo.js";
export { atsaEntries } from "./atsa/atsa.js";
export { requireVectors } from "./attacks/require-vectors.js";
export { ibalEntries } from "./ibal/options.js";
export { rviEntries } from "./reward-preserving/alpha-rvi.js";
export { rewardPreservingSchema } from "./reward-preserving/options.js";
export { directorEntries } from "./teams/directed.js";
export { disabledEntries } from "./teams/disabled.js";
export { ernieEntries } from "./teams/ernie.js";
export { noiseEntries } from "./teams/noise.js";
export { shiftEntries } from "./teams/shifts.js";
