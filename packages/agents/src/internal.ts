/** What Ballast's other packages build on. They share one version, so this may change in any release. */

export { obstacleTo, requireApplicable } from "./attack/attack.js";
export { deficitsOf } from "./attack/deficits.js";
export { unstacked } from "./attack/play.js";
export { rowsOf, shifted } from "./attack/scene.js";
export { attackEntries, projected, scaleOf, steepest, unitsOption } from "./attack/threat.js";
export { dqnAgent } from "./dqn/dqn.js";
export { dqnSchema } from "./dqn/options.js";
export { type AnnotatedStep, Episodes } from "./experience/episodes.js";
export { momentsFor, RunningMoments } from "./experience/moments.js";
export { ReplayBuffer } from "./experience/replay.js";
export { joinedState } from "./experience/state.js";
export { maddpgAgent } from "./maddpg/maddpg.js";
export { maddpgEntries } from "./maddpg/options.js";
export { mappoAgent } from "./mappo/mappo.js";
export { mappoEntries } from "./mappo/options.js";
export { type GaussianAgent, gaussianAgent } from "./mpo/gaussian-agent.js";
export { mpoAgent } from "./mpo/mpo.js";
export { mpoSchema } from "./mpo/options.js";
export {
  type Batch,
  bellmanTarget,
  type OffPolicyAgent,
  penalised,
  type Seams,
} from "./off-policy/agent.js";
export { boundedActions, Critics } from "./off-policy/critics.js";
export { explorer } from "./off-policy/explorer.js";
export { offPolicyLearner } from "./off-policy/learner.js";
export { offPolicyEntries } from "./off-policy/options.js";
export { Replayer } from "./off-policy/replayer.js";
export {
  decayOf,
  learnerEntries,
  settingsOf,
  trueOrFalse,
  widths,
} from "./options.js";
export { Actor } from "./policy/actor.js";
export { actionValues, criticFor } from "./policy/critic.js";
export { Network } from "./policy/network.js";
export { rowOf, usableMask } from "./policy/policy.js";
export { mlpLayers, normalisedLayers, unitsOf, widthOf } from "./policy/spec.js";
export { generalizedAdvantages } from "./ppo/advantages.js";
export type { Appraisal } from "./ppo/appraiser.js";
export { standardised } from "./ppo/loss.js";
export { ppoSchema } from "./ppo/options.js";
export { type PpoLearner, ppoLearner } from "./ppo/ppo.js";
export type { Lesson, Minibatch, PpoSeams } from "./ppo/seams.js";
export { qmixEntries, vdnEntries } from "./qmix/options.js";
export { qmixAgent } from "./qmix/qmix.js";
export { sacSchema } from "./sac/options.js";
export { type SacAgent, type SacSeams, sacAgent } from "./sac/sac.js";
export { ddpgSchema, td3Schema } from "./td3/options.js";
export { ddpgAgent, td3Agent } from "./td3/td3.js";
export { identity, outputsOver, stepOf, teamActor } from "./team/actor.js";
export type { LearningOpponent, Penalty, PlayedEpisode } from "./team/adversary.js";
export { meanOver, type TeamBatch } from "./team/batch.js";
export { EpisodeBuffer } from "./team/buffer.js";
export { type Episode, sizeOf, viewOf } from "./team/episode.js";
export { OWN_COLUMNS, type TeamAgent } from "./team/learner.js";
export { type TeamSettings, teamReplayEntries, teamSettingsOf } from "./team/options.js";
export { type Replayed, replaying } from "./team/replaying.js";
