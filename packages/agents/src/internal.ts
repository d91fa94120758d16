/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { requireApplicable } from "./attack/attack.js";
export { penalised } from "./learner.js";
export { gaussianAgent } from "./mpo/gaussian-agent.js";
export { boundedActions } from "./off-policy/critics.js";
export { explorer } from "./off-policy/explorer.js";
export { normalisedLayers } from "./policy/spec.js";
export { generalizedAdvantages } from "./ppo/advantages.js";
export { networkRun } from "./simulator/network-run.js";
export { describeBackend } from "./simulator/source.js";
export { describeSpaces } from "./simulator/spaces.js";
export { identity } from "./team/actor.js";
export { EpisodeBuffer } from "./team/buffer.js";
export { LEARNER_COLUMNS } from "./team/learner.js";
export { episodeReplay, type ReplayStep } from "./team/replay.js";
