export type {
  Attack,
  AttackBudget,
  AttackDefinition,
  AttackTarget,
  Perturbation,
} from "./attack/attack.js";
export {
  type Played,
  type PlayedStep,
  type PlayOptions,
  playEpisodes,
} from "./attack/play.js";
export { outputAt, type Scene } from "./attack/scene.js";
export type { AttackOptions, Norm, Threat, Units } from "./attack/threat.js";
export { dqn } from "./dqn/dqn.js";
export type { DqnOptions } from "./dqn/options.js";
export { decodeOnnx, type OnnxOptions, type OnnxReading } from "./formats/onnx/decode.js";
export { encodeOnnx } from "./formats/onnx/encode.js";
export type { Sb3Wrappers } from "./formats/sb3/decode.js";
export { decodeSb3, type Sb3Options } from "./formats/sb3/decode.js";
export type { NeuralLearner } from "./learner.js";
export { maddpg } from "./maddpg/maddpg.js";
export type { MaddpgOptions } from "./maddpg/options.js";
export { mappo } from "./mappo/mappo.js";
export type { MappoOptions } from "./mappo/options.js";
export { mpo } from "./mpo/mpo.js";
export type { MpoOptions } from "./mpo/options.js";
export type { OffPolicyOptions } from "./off-policy/options.js";
export type { LearnerOptions } from "./options.js";
export type { ActionDistribution, Actor } from "./policy/actor.js";
export { blackBoxPolicy, type Controller } from "./policy/black-box.js";
export type { ChoiceHead } from "./policy/choices.js";
export type { Critic } from "./policy/critic.js";
export { decodePolicy, encodePolicy } from "./policy/file.js";
export { requireFit } from "./policy/fit.js";
export type { Initialization, Network, NetworkInputs, NetworkOutput } from "./policy/network.js";
export type { SensorNoise } from "./policy/noise.js";
export type { Observation } from "./policy/observation.js";
export type { Elementwise, Operation, Rowwise } from "./policy/operations.js";
export { type About, type NeuralPolicy, type PolicyOptions, policyOf } from "./policy/policy.js";
export type {
  ActorSpec,
  GraphNode,
  Head,
  LayerSpec,
  Normalizer,
  Spaces,
  Step,
  WeightedSpec,
} from "./policy/spec.js";
export type { PpoOptions } from "./ppo/options.js";
export { ppo } from "./ppo/ppo.js";
export { type MethodName, type OptionsByMethod, type Preset, presetFor } from "./preset-for.js";
export type { QmixOptions, VdnOptions } from "./qmix/options.js";
export { qmix, vdn } from "./qmix/qmix.js";
export type { SacOptions } from "./sac/options.js";
export { sac } from "./sac/sac.js";
export type { EpisodeDetails } from "./simulator/network-run.js";
export { type MakeEnv, type Simulator, simulatorOf } from "./simulator/simulator.js";
export type { DdpgOptions, Td3Options } from "./td3/options.js";
export { ddpg, td3 } from "./td3/td3.js";
export { type TeamSpaces, teamEpisodeActor } from "./team/actor.js";
export type { Interference, Opponent, TeamAdversary, TeamScene } from "./team/adversary.js";
export type { TeamOptions, TeamReplayOptions } from "./team/options.js";
export * from "./team/play.js";
export * from "./team/presets.js";
export type { TeamEnvs } from "./team/round.js";
export { scoreTeam } from "./team/score.js";
export { type MakeTeamEnv, type TeamSimulator, teamSimulatorOf } from "./team/simulator.js";
