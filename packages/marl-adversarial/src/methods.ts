/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { atlaMethod, saPpoMethod } from "./atla/method.js";
export { rewardPreservingMethod } from "./reward-preserving/method.js";
