import type { OffPolicyOptions } from "@ballast-rl/agents";
import type { OffPolicyAgent, OffPolicySeams } from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import type { ContaminationOptions } from "./options.js";

export type ContaminationSettings = Required<OffPolicyOptions & ContaminationOptions>;

/** DQN's agent or DDPG's. */
export type AgentOf<Own extends ContaminationSettings> = (
  nn: Runtime,
  env: Env,
  settings: Own,
  seams?: OffPolicySeams,
) => OffPolicyAgent;
