import type { NeuralLearner } from "@ballast-rl/agents";
import { dqnAgent, type OffPolicyAgent, type OffPolicySeams } from "@ballast-rl/agents/seams";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "./data/dataset.js";
import type { Transitions } from "./data/transitions.js";
import { offlineLearner } from "./learner.js";
import { FIXED, type OfflineSettings } from "./options.js";

/** An agent that learns from logged batches alone. */
export function replayLearner(
  transitions: Transitions,
  agent: OffPolicyAgent,
  settings: OfflineSettings,
): NeuralLearner {
  const random = settings.random.split("batches");
  const update = (steps: number): void =>
    agent.update(transitions.sample(agent.actor.nn, settings.batchSize, random), steps);
  return offlineLearner(transitions.data, { ...agent, update }, random);
}

/** Double DQN's networks, standardised by the data. Errors count squared, so that rare failures weigh in full. */
export function offlineDqn(
  nn: Runtime,
  data: Dataset,
  settings: OfflineSettings,
  seams: OffPolicySeams,
): OffPolicyAgent {
  const plain = { double: true, targetEvery: 1, huberDelta: Infinity, maxGradientNorm: 10 };
  const unused = { explorationSteps: 1, finalExploration: 0 };
  const agent = dqnAgent(nn, data, { ...settings, ...FIXED, ...plain, ...unused }, seams);
  agent.moments?.add(data.observations);
  return agent;
}
