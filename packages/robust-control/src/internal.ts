/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { fittedAqSchema } from "./aq-brmdp/learner.js";
export { contaminationEntries, recentEntries } from "./arq/options.js";
export { robustNacSchema } from "./average-reward/robust-nac.js";
export { rcAcSchema } from "./constrained/rc-ac.js";
export { ewokEntries } from "./ewok/options.js";
export { crpoSchema, ramuEntries } from "./ramu/options.js";
export { rappoSchema } from "./rappo/options.js";
export { modelEntries, svgSchema } from "./robust-mpo/options.js";
