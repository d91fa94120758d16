import type { TeamTypes } from "@ballast-rl/agents/seams";
import { openTeamSimulator } from "../../simulators/team.js";
import type { Config } from "../config.js";
import type { TrainInput } from "./input.js";
import { encodeIn } from "./simulator.js";

export async function openTeamInput(config: Config): Promise<TrainInput<TeamTypes>> {
  const simulator = await openTeamSimulator(config.env ?? "", config);
  const { param } = simulator;
  return {
    input: simulator,
    param,
    notes: [],
    policyFile: "policy.safetensors",
    identity: () => simulator.identity,
    encode: (policy) => encodeIn({ ...config, param }, policy),
  };
}
