import { existsSync } from "node:fs";
import { type TeamSimulator, teamSimulatorOf } from "@ballast-rl/agents";
import { changedParameters } from "@ballast-rl/agents/seams";
import { Random } from "@ballast-rl/core-mdp";
import type { OpenModelOptions } from "@ballast-rl/core-mdp/node";
import type { ParameterValues } from "@ballast-rl/envs";
import { openTeamEnv } from "@ballast-rl/envs/node";
import { type OpenedSimulator, refuseModelFlags } from "../simulators/open.js";

/** Whatever `--env` names, as a source of environments for a team. */
export interface OpenedTeamSimulator
  extends TeamSimulator,
    Pick<OpenedSimulator, "changes" | "identity"> {}

export async function openTeamSimulator(
  name: string,
  flags: OpenModelOptions,
): Promise<OpenedTeamSimulator> {
  refuseModelFlags(name, flags);
  const factory = await openTeamEnv(name);
  const given = flags.param as ParameterValues | undefined;
  const simulator = teamSimulatorOf((random) => factory(random, given));
  const { agents, observationSpace, actionSpace, globalSpace, param } = simulator;
  const spaces = JSON.stringify({ agents, observationSpace, actionSpace, globalSpace });
  return {
    ...simulator,
    param: param ?? given,
    changes: changedParameters(given, param && (() => factory(new Random(0)))),
    identity: [existsSync(name) ? "" : name, spaces],
  };
}
