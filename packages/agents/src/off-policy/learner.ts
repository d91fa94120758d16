import { type Env, joinedState } from "@ballast-rl/core-mdp";
import { Episodes } from "../experience/episodes.js";
import type { NeuralLearner } from "../learner.js";
import { policyOf } from "../policy/policy.js";
import type { OffPolicyAgent } from "./agent.js";
import type { OffPolicyOptions } from "./options.js";
import { replayerOf } from "./replayer.js";

/** An agent that has an environment to itself. */
export function offPolicyLearner(
  agent: OffPolicyAgent,
  env: Env,
  settings: Required<OffPolicyOptions>,
): NeuralLearner {
  const { actor, critics } = agent;
  const episodes = new Episodes(env);
  const replayer = replayerOf(agent, settings);
  return {
    get steps() {
      return replayer.steps;
    },
    advanceTo(steps) {
      while (replayer.steps < steps) replayer.step(episodes);
    },
    metrics: () => ({ ...Episodes.metricsOf([episodes]), ...agent.metrics() }),
    policy: () => policyOf(actor.copy(), { critic: critics?.first(actor) }),
    state: joinedState({ learning: replayer.state, episodes: episodes.state }),
  };
}
