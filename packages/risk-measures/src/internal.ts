/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { ermQSchema, evarQSchema } from "./erm-q/learner.js";
export { actorCriticSchema } from "./rasr/actor-critic.js";
export { policyGradientSchema } from "./rasr/policy-gradient.js";
