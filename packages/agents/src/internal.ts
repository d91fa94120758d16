/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { requireApplicable } from "./attack/attack.js";
export { maddpgAgent } from "./maddpg/maddpg.js";
export { maddpgEntries } from "./maddpg/options.js";
export { mappoAgent } from "./mappo/mappo.js";
export { mappoEntries } from "./mappo/options.js";
export { gaussianAgent } from "./mpo/gaussian-agent.js";
export { penalised } from "./off-policy/agent.js";
export { boundedActions } from "./off-policy/critics.js";
export { explorer } from "./off-policy/explorer.js";
export { criticFor } from "./policy/critic.js";
export { normalisedLayers } from "./policy/spec.js";
export { generalizedAdvantages } from "./ppo/advantages.js";
export { qmixEntries, vdnEntries } from "./qmix/options.js";
export { qmixAgent } from "./qmix/qmix.js";
export { networkRun, warnIfUntrained } from "./simulator/network-run.js";
export { lanesOf } from "./simulator/simulator.js";
export { describeBackend } from "./simulator/source.js";
export { describeSpaces, halfRangesOf } from "./simulator/spaces.js";
export { type Variations, variationOptions, varied } from "./simulator/variations.js";
export { identity, outputsOver, stepOf, teamActor } from "./team/actor.js";
export type { LearningOpponent, Penalty, PlayedEpisode } from "./team/adversary.js";
export { meanOver, type TeamBatch } from "./team/batch.js";
export { EpisodeBuffer } from "./team/buffer.js";
export { type Episode, sizeOf, viewOf } from "./team/episode.js";
export { OWN_COLUMNS, type TeamAgent } from "./team/learner.js";
export { type TeamSettings, teamReplayEntries, teamSettingsOf } from "./team/options.js";
export { type Replayed, replaying } from "./team/replaying.js";
