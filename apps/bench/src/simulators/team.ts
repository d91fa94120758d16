import { existsSync } from "node:fs";
import { type TeamSimulator, teamSimulatorOf } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import type { OpenModelOptions } from "@ballast-rl/core-mdp/node";
import type { ParameterValues } from "@ballast-rl/envs";
import { openTeamEnv } from "@ballast-rl/envs/node";
import { type OpenedSimulator, refuseModelFlags } from "./open.js";

/** Whatever `--env` names, as a source of environments for a team. */
export type OpenedTeamSimulator = TeamSimulator & Pick<OpenedSimulator, "notes" | "identity">;

export async function openTeamSimulator(
  name: string,
  flags: OpenModelOptions & { readonly horizon?: number },
): Promise<OpenedTeamSimulator> {
  refuseModelFlags(name, flags);
  if (flags.horizon !== undefined)
    throw new InputError("--horizon is for one agent, and this policy is a team.");
  const param = flags.param as ParameterValues | undefined;
  const simulator = teamSimulatorOf(await openTeamEnv(name), { param });
  const { agents, observationSpace, actionSpace, globalSpace } = simulator;
  const spaces = JSON.stringify({ agents, observationSpace, actionSpace, globalSpace });
  return { ...simulator, notes: [], identity: [existsSync(name) ? "" : name, spaces] };
}
