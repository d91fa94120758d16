/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { fittedAqBrmdpMethod, fittedPsrlMethod } from "./aq-brmdp/method.js";
export { prDdpgMethod, prDqnMethod, rDdpgMethod, rDqnMethod } from "./arq/method.js";
export { robustNacNetworkMethod } from "./average-reward/method.js";
export { rcAcNetworkMethod } from "./constrained/method.js";
export { ewokMethod, ewokQLearningMethod } from "./ewok/method.js";
export { crpoMethod, ramuMethod } from "./ramu/method.js";
export { rappoMethod, raSappoMethod, scppoMethod } from "./rappo/method.js";
export { rasrAcNetworkMethod } from "./rasr/method.js";
export { robustMpoMethod, robustSvgMethod } from "./robust-mpo/method.js";
