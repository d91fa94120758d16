import type { DdpgOptions, DqnOptions, NeuralLearner } from "@ballast-rl/agents";
import {
  ddpgAgent,
  ddpgOptions,
  dqnAgent,
  dqnOptions,
  offPolicyLearner,
  settingsOf,
} from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { checkpointOf, joinedState } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import type { AgentOf, Settings } from "./bases.js";
import { type RecentOptions, recentEntries } from "./options.js";
import { contaminatedTarget } from "./target.js";

/** DQN against being moved to any state: Hwang and Hong's baseline for `prDqn`. */
export function rDqn(nn: Runtime, env: Env, options: DqnOptions & RecentOptions): NeuralLearner {
  const entries = { ...dqnOptions, ...recentEntries };
  return fearingTheWorst(nn, env, dqnAgent, settingsOf(entries, options));
}

/** DDPG against being moved to any state: Hwang and Hong's baseline for `prDdpg`. */
export function rDdpg(nn: Runtime, env: Env, options: DdpgOptions & RecentOptions): NeuralLearner {
  const entries = { ...ddpgOptions, ...recentEntries };
  return fearingTheWorst(nn, env, ddpgAgent, settingsOf(entries, options));
}

function fearingTheWorst<Own extends Settings & Required<RecentOptions>>(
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
