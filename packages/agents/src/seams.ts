/** What the author of a neural method builds on: each base learner, with the places where one idea plugs in. */

// Defining a method: its options, its preset and what it learns from.

export { decayOf, learnerOptions, type Seeded, settingsOf, widths } from "./options.js";
export { presetIdOf } from "./presets.js";
export {
  envsOption,
  type SimulatorTask,
  type SimulatorTypes,
  simulatorSource,
} from "./simulator/source.js";
export { requireVectors } from "./simulator/spaces.js";

// Environments in a setting, and the evaluation of a policy in them.

export { type EpisodeBudget, type ScoreOptions, scorePolicy } from "./simulator/returns.js";
export {
  aboutSetting,
  type ConfiguredSimulator,
  configureSimulator,
  type EnvSetting,
  trainingSetting,
} from "./simulator/setting.js";
export { closingAfter, envsOf, lanesOf } from "./simulator/simulator.js";
export { type Variations, varied } from "./simulator/variations.js";

// Networks, and the experience that they learn from.

export { type AnnotatedStep, type EpisodeStep, Episodes } from "./experience/episodes.js";
export { momentsFor, RunningMoments } from "./experience/moments.js";
export { ReplayBuffer, type Row } from "./experience/replay.js";
export { Actor } from "./policy/actor.js";
export { headOutputs, usableMask } from "./policy/choices.js";
export { actionValues, criticFor } from "./policy/critic.js";
export { divergence } from "./policy/divergence.js";
export { Network } from "./policy/network.js";
export { withNoise } from "./policy/noise.js";
export { rowOf } from "./policy/observation.js";
export { actionUnitsOf, mlpLayers, unitsOf, widthOf } from "./policy/spec.js";

// Off-policy learners: an agent has the update rule, and `offPolicyLearner` feeds it.

export { type DqnSeams, dqnAgent } from "./dqn/dqn.js";
export { dqnOptions } from "./dqn/options.js";
export { dqnPreset } from "./dqn/preset.js";
export type { GaussianAgent } from "./mpo/gaussian-agent.js";
export { type MpoSeams, mpoAgent } from "./mpo/mpo.js";
export { mpoOptions, mpoPreset } from "./mpo/options.js";
export {
  type Batch,
  bellmanTarget,
  type OffPolicyAgent,
  type OffPolicySeams,
  type ValueOf,
} from "./off-policy/agent.js";
export { Critics } from "./off-policy/critics.js";
export { offPolicyLearner } from "./off-policy/learner.js";
export { type AgentSettings, offPolicyOptions } from "./off-policy/options.js";
export { type Replayer, replayerOf } from "./off-policy/replayer.js";
export { sacOptions, sacPreset } from "./sac/options.js";
export { type SacAgent, type SacSeams, sacAgent } from "./sac/sac.js";
export { ddpgOptions, td3Options, td3Preset } from "./td3/options.js";
export { ddpgAgent, td3Agent } from "./td3/td3.js";

// PPO.

export type { AdvantageEstimates } from "./ppo/advantage-estimator.js";
export { standardised } from "./ppo/loss.js";
export { ppoOptions } from "./ppo/options.js";
export { type PpoLearner, ppoLearner } from "./ppo/ppo.js";
export { ppoPreset } from "./ppo/preset.js";
export type { Column, RolloutBuffer } from "./ppo/rollout-buffer.js";
export type { Minibatch, PpoSeams, Rollout } from "./ppo/seams.js";

// Attacks on observations.

export { obstacleTo } from "./attack/attack.js";
export { deficitsOf } from "./attack/deficits.js";
export { unstacked } from "./attack/play.js";
export { rowsOf, shifted } from "./attack/scene.js";
export { attackOptions, projected, scaleOf, steepest, unitsOption } from "./attack/threat.js";

// Teams and their adversaries.

export { maddpgAgent } from "./maddpg/maddpg.js";
export { maddpgOptions } from "./maddpg/options.js";
export { mappoAgent } from "./mappo/mappo.js";
export { mappoOptions } from "./mappo/options.js";
export type { WarmStarted } from "./options.js";
export { playsAlone } from "./policy/black-box.js";
export { CRITIC_CONTEXT } from "./ppo/seams.js";
export { qmixOptions } from "./qmix/options.js";
export { qmixAgent } from "./qmix/qmix.js";
export { USUAL_EPISODES } from "./simulator/returns.js";
export { forwardEpisodes, forwardStep, teamActor } from "./team/actor.js";
export type { LearningOpponent, PlayedTeamEpisode, TeamPenalty } from "./team/adversary.js";
export { teamBaseMethods } from "./team/base-methods.js";
export { meanOverSteps, type TeamBatch } from "./team/batch.js";
export { type EpisodeColumn, selectColumns, type TeamEpisode } from "./team/episode.js";
export { type TeamAgent, teamLearner } from "./team/learner.js";
export { type TeamSettings, teamReplayOptions } from "./team/options.js";
export { TEAM_EPISODES } from "./team/score.js";
export { withTeamEnvs } from "./team/simulator.js";
export { type TeamTask, type TeamTypes, teamSource } from "./team/source.js";
export { WarmStart, type WarmStartOptions } from "./warm-start/warm-start.js";
