export { ewok } from "./ewok.js";
export { worstKernels } from "./kernel-iteration.js";
export type {
  EwokOptions,
  EwokQLearningOptions,
  TiltedLearningOptions,
  TiltOptions,
} from "./options.js";
export { ewokQLearning } from "./q-learning.js";
export { type Candidate, type EwokEnvOptions, ewokEnv } from "./wrapper.js";
