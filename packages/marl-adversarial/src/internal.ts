/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { atsaEntries } from "./atsa/atsa.js";
export { ibalEntries } from "./ibal/options.js";
export { rviEntries } from "./reward-preserving/alpha-rvi.js";
export { directorEntries } from "./teams/directed.js";
export { disabledEntries } from "./teams/disabled.js";
export { ernieEntries } from "./teams/ernie.js";
export { noiseEntries } from "./teams/noise.js";
export { shiftEntries } from "./teams/shifts.js";
