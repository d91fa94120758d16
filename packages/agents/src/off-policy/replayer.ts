import { type Checkpoint, checkpointOf, joinedState, type Settable } from "@ballast-rl/core-mdp";
import type { Episodes } from "../experience/episodes.js";
import { ReplayBuffer } from "../experience/replay.js";
import type { WarmStarted } from "../options.js";
import type { Batch, OffPolicyAgent } from "./agent.js";
import { explorer } from "./explorer.js";
import type { OffPolicyOptions } from "./options.js";

/** The loop that every off-policy method shares: act, store, and now and then replay. */
export interface Replayer {
  /** Its own, where several take turns in one environment. */
  readonly steps: number;
  step(episodes: Episodes): void;
  readonly state: Settable<Checkpoint>;
}

/** Feeds an agent from a replay buffer of its own. */
export function replayerOf(
  agent: OffPolicyAgent,
  settings: Required<OffPolicyOptions> & WarmStarted,
): Replayer {
  const { nn } = agent.actor;
  const { batchSize, warmupSteps, trainEvery, gradientSteps } = settings;
  const random = settings.random.split("replay");
  const decide = explorer(agent, settings.init ? 0 : warmupSteps, random);
  const buffer = new ReplayBuffer(settings.bufferSize);
  const counts = { steps: 0 };
  return {
    get steps() {
      return counts.steps;
    },
    step(episodes) {
      const observations = Array.from(episodes.observation);
      agent.moments?.add(observations);
      const { stored, member } = decide(episodes.observation, episodes.mask, counts.steps);
      const outcome = episodes.step(member);
      buffer.add({
        ...outcome.extras,
        observations,
        actions: stored,
        rewards: outcome.reward,
        nextObservations: outcome.next,
        continues: outcome.terminated ? 0 : 1,
        nextMasks: outcome.nextMask,
        costs: outcome.cost,
      });
      const steps = ++counts.steps;
      if (steps < warmupSteps || steps % trainEvery !== 0) return;
      for (let i = 0; i < gradientSteps; i++)
        nn.scope(() => agent.update(buffer.sample(nn, batchSize, random) as Batch, steps));
    },
    state: joinedState({
      agent: agent.state,
      moments: agent.moments?.state,
      buffer: buffer.state,
      loop: checkpointOf({}, counts, [random]),
    }),
  };
}
