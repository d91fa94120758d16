/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { atlaMethod, saPpoMethod } from "./atla/method.js";
export { atsaMethod } from "./atsa/method.js";
export { ibalMethod } from "./ibal/method.js";
export { alphaRviMethod } from "./reward-preserving/alpha-rvi/method.js";
export { rewardPreservingMethod } from "./reward-preserving/method.js";
export { maddpgMethod, mappoMethod, qmixMethod, vdnMethod } from "./teams/method.js";
