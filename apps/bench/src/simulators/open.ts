import { existsSync } from "node:fs";
import { type ConfiguredSimulator, configureSimulator } from "@ballast-rl/agents/seams";
import { InputError, mdpEnv } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { builtInDomains, type OpenModelOptions, openModel } from "@ballast-rl/core-mdp/node";
import { builtInEnvs, type EnvFactory, type ParameterValues } from "@ballast-rl/envs";
import { namesEnv, namesTeamEnv, openEnv } from "@ballast-rl/envs/node";
import { flagOf } from "../cli/flags.js";
import { arraysOf } from "../models/identity.js";

/** Whatever `--env` names, as a source of environments. */
export interface OpenedSimulator extends ConfiguredSimulator {
  readonly notes: readonly string[];
  /** What tells it from another beside its parameters, as far as can be seen from outside. */
  readonly identity: readonly (string | NodeJS.ArrayBufferView)[];
}

/** A model's episodes need never end, so they are cut here unless the user says otherwise. */
export const MODEL_HORIZON = 200;

/** @param horizon - Cuts episodes short, unless it is 0. */
export async function openSimulator(
  name: string,
  flags: OpenModelOptions,
  horizon = 0,
): Promise<OpenedSimulator> {
  if (namesTeamEnv(name))
    throw new InputError(
      `${name} is for a team, and this is for one agent. Teams are trained by vdn, qmix, mappo, maddpg, atsa and ibal, and can be evaluated and audited.`,
    );
  const isCode = namesEnv(name);
  const { makeEnv, notes, identity } = await (isCode ? openCode : openTable)(name, flags);
  const limit = horizon || (isCode ? 0 : MODEL_HORIZON);
  const simulator = configureSimulator(makeEnv, {
    param: flags.param as ParameterValues | undefined,
    horizon: limit,
  });
  if (limit !== horizon)
    notes.push(`Episodes of a model are cut after ${limit} steps, unless a horizon is given.`);
  // Where Gymnasium counts choices from does not reach a learner, and earlier runs did not record it.
  const spaces = JSON.stringify(
    [simulator.observationSpace, simulator.actionSpace],
    (key, value: unknown) => (key === "start" ? undefined : value),
  );
  return { ...simulator, horizon: horizon || undefined, notes, identity: [...identity, spaces] };
}

export function isBuiltIn(name: string | undefined): boolean {
  return builtInEnvs.some(({ id }) => id === name);
}

type OpenedFactory = Pick<OpenedSimulator, "identity"> & { makeEnv: EnvFactory; notes: string[] };

export function refuseModelFlags(name: string, flags: OpenModelOptions): void {
  const names = ["initial", "start", "format", "decimal", "distinctIds", "rewards"] as const;
  const given = names.find((option) => flags[option] !== undefined);
  if (given)
    throw new InputError(`${flagOf(given)} goes with a model, and ${name} is a simulator.`);
}

async function openCode(name: string, flags: OpenModelOptions): Promise<OpenedFactory> {
  refuseModelFlags(name, flags);
  const notes: string[] = [];
  const makeEnv = await openEnv(name, { onWarning: (warning) => notes.push(warning) });
  // A module may be moved, but one built-in id never stands for another.
  return { makeEnv, notes, identity: existsSync(name) ? [] : [name] };
}

async function openTable(name: string, flags: OpenModelOptions): Promise<OpenedFactory> {
  if (!existsSync(name) && !(await builtInDomains()).some(({ id }) => id === name)) {
    throw new InputError(
      `There is no file or built-in environment ${quote(name)}. ballast list envs names them.`,
    );
  }
  const { mdp, initial = mdp.initial, notes } = await openModel([name], flags);
  const model = { ...mdp, initial };
  const makeEnv: EnvFactory = (random) => mdpEnv(model, random);
  return { makeEnv, notes: [...notes], identity: arraysOf(model) };
}
