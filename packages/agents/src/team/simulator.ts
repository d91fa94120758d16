import { InputError, type ParameterValues, Random, type TeamEnv } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { changedParameters, type EnvSetting } from "../simulator/setting.js";
import { closingAfter, envsOf, type Simulator } from "../simulator/simulator.js";
import type { TeamSpaces } from "./actor.js";
import { lanesIn } from "./round.js";

/** Makes a team's environment that draws from the given stream. What `loadTeamEnv` returns is one. */
export type MakeTeamEnv = (random: Random, parameters?: ParameterValues) => TeamEnv;

/** A source of a team's environments, with what one of them showed of itself. */
export interface TeamSimulator
  extends TeamSpaces,
    Pick<Simulator, "id" | "param" | "parameterRanges" | "lanes"> {
  /** Any `parameters` replace those of `param`. */
  readonly makeEnv: MakeTeamEnv;
  /** The parameters that differ from the defaults. */
  readonly changes: ParameterValues;
  /** Whether its episodes can be drawn. */
  readonly hasMarkers: boolean;
}

const LANES = 32;

/** Makes one environment, to describe it. A `TeamSimulator` is returned as it is. */
export function teamSimulatorOf(
  makeEnv: MakeTeamEnv | TeamSimulator,
  { param }: Pick<EnvSetting, "param"> = {},
): TeamSimulator {
  if (typeof makeEnv !== "function") {
    if (typeof makeEnv?.makeEnv === "function" && makeEnv.agents) return makeEnv;
    throw new InputError(
      `Pass a function that makes the team's environment from a random stream, not ${describeValue(makeEnv)}.`,
    );
  }
  const [probe] = lanesIn(makeEnv(new Random(0), param));
  const { agents, observationSpace, actionSpace, globalSpace, parameterRanges } = probe;
  const simulator = {
    id: typeof probe.id === "string" ? probe.id : undefined,
    agents,
    observationSpace,
    actionSpace,
    globalSpace,
    parameterRanges,
    makeEnv: (random: Random, parameters?: ParameterValues) =>
      makeEnv(random, parameters ? { ...param, ...parameters } : param),
    param: probe.parameters?.get() ?? param,
    hasMarkers: probe.markers !== undefined,
    // An environment that must be closed may hold a whole process.
    lanes: probe.close ? 1 : LANES,
  };
  probe.close?.();
  const makeNominal = probe.parameters && (() => makeEnv(new Random(0)));
  return { ...simulator, changes: changedParameters(param, makeNominal) };
}

/** Opens up to `most` environments, each with its own stream, and closes them after `use`. */
export async function withTeamEnvs<Result>(
  { makeEnv, lanes }: Pick<TeamSimulator, "makeEnv" | "lanes">,
  most: number,
  random: Random,
  use: (envs: TeamEnv[]) => Result | Promise<Result>,
): Promise<Result> {
  return closingAfter(envsOf(makeEnv, Math.min(lanes, most), random), use);
}
