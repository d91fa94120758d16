import type { DdpgOptions, DqnOptions, NeuralLearner } from "@ballast-rl/agents";
import {
  ddpgAgent,
  ddpgOptions,
  dqnAgent,
  dqnOptions,
  dqnPreset,
  offPolicyLearner,
  settingsOf,
  td3Preset,
} from "@ballast-rl/agents/seams";
import { checkpointOf, type Env, joinedState } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import type { AgentOf, ContaminationSettings } from "./bases.js";
import { type RecentOptions, recentOptions } from "./options.js";
import { contaminatedTarget } from "./target.js";

/** DQN against being moved to any state: Hwang and Hong's baseline for `prDqn`. */
export function rDqn(nn: Runtime, env: Env, options: DqnOptions & RecentOptions): NeuralLearner {
  const declared = { ...dqnOptions, ...recentOptions };
  return withRecentWorst(nn, env, dqnAgent, settingsOf(declared, options, dqnPreset(env).options));
}

/** DDPG against being moved to any state: Hwang and Hong's baseline for `prDdpg`. */
export function rDdpg(nn: Runtime, env: Env, options: DdpgOptions & RecentOptions): NeuralLearner {
  const declared = { ...ddpgOptions, ...recentOptions };
  return withRecentWorst(nn, env, ddpgAgent, settingsOf(declared, options, td3Preset(env).options));
}

function withRecentWorst<Own extends ContaminationSettings & Required<RecentOptions>>(
  nn: Runtime,
  env: Env,
  agentOf: AgentOf<Own>,
  settings: Own,
): NeuralLearner {
  const lowest = new Float64Array(settings.recentBatches);
  const counts = { batches: 0 };
  const agent = agentOf(nn, env, settings, {
    target(batch, nextValueOf) {
      const nextValues = batch.continues.mul(nextValueOf(batch.nextObservations, batch.nextMasks));
      lowest[counts.batches++ % lowest.length] = nextValues.min().item();
      const worst = lowest.subarray(0, counts.batches).reduce((a, b) => Math.min(a, b));
      return contaminatedTarget(batch.rewards, nextValues, nn.tensor(worst), settings);
    },
  });
  const state = joinedState({ base: agent.state, recent: checkpointOf({ lowest }, counts, []) });
  return offPolicyLearner({ ...agent, state }, env, settings);
}
