/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { dqnMethod } from "./dqn/method.js";
export { mpoMethod } from "./mpo/method.js";
export { ppoMethod } from "./ppo/method.js";
export { sacMethod } from "./sac/method.js";
export { ddpgMethod, td3Method } from "./td3/method.js";
