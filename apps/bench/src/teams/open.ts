import { existsSync } from "node:fs";
import type { TeamSpaces } from "@ballast-rl/agents";
import { Random, type TeamEnv } from "@ballast-rl/core-mdp";
import type { OpenModelOptions } from "@ballast-rl/core-mdp/node";
import type { ParameterValues } from "@ballast-rl/envs";
import { openTeamEnv } from "@ballast-rl/envs/node";
import { changesOf, type OpenedSimulator, refuseModelFlags } from "../simulators/open.js";
import { envsOf } from "../simulators/streams.js";

/** Whatever `--env` names, as a source of environments for a team. */
export interface TeamSimulator
  extends TeamSpaces,
    Pick<OpenedSimulator, "param" | "changes" | "parameterRanges" | "lanes" | "identity"> {
  /** @param changes - To the parameters that it was opened with. */
  make(random: Random, changes?: ParameterValues): TeamEnv;
}

const LANES = 32;

export async function openTeamSimulator(
  name: string,
  flags: OpenModelOptions,
): Promise<TeamSimulator> {
  refuseModelFlags(name, flags);
  const factory = await openTeamEnv(name);
  const given = flags.param as ParameterValues | undefined;
  const probe = factory(new Random(0), given);
  const { agents, observationSpace, actionSpace, globalSpace, parameterRanges } = probe;
  const param = probe.parameters?.get() ?? given;
  // One that must be closed may hold a whole process.
  const lanes = probe.close ? 1 : LANES;
  probe.close?.();
  const spaces = { agents, observationSpace, actionSpace, globalSpace };
  return {
    ...spaces,
    parameterRanges,
    param,
    changes: changesOf(given, probe.parameters && (() => factory(new Random(0)))),
    lanes,
    identity: [existsSync(name) ? "" : name, JSON.stringify(spaces)],
    make: (random, changes) => factory(random, changes ? { ...given, ...changes } : given),
  };
}

/** Opens some environments, each with its own stream, for as long as `use` takes. */
export async function withTeams<Result>(
  make: (random: Random) => TeamEnv,
  count: number,
  random: Random,
  use: (envs: TeamEnv[]) => Result | Promise<Result>,
): Promise<Result> {
  const envs = envsOf(make, count, random);
  try {
    return await use(envs);
  } finally {
    for (const env of envs) env.close?.();
  }
}
