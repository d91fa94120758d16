export { type ActorCriticOptions, rasrActorCritic } from "./actor-critic.js";
export { evaluateNested, type NestedOptions, type StepRisk, solveNested } from "./nested.js";
export { type PolicyGradientOptions, rasrPolicyGradient } from "./policy-gradient.js";
export { ermSampleBound, type SampleBoundOptions } from "./sample-bound.js";
