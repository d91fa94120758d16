import { existsSync } from "node:fs";
import { type MakeEnv, type Simulator, simulatorOf } from "@ballast-rl/agents";
import { type Env, InputError, mdpEnv, Random, timeLimit } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { builtInDomains, type OpenModelOptions, openModel } from "@ballast-rl/core-mdp/node";
import { builtInEnvs, type ParameterValues } from "@ballast-rl/envs";
import { namesEnv, namesTeamEnv, openEnv } from "@ballast-rl/envs/node";
import { refuseFlags } from "../cli/flags.js";
import { arraysOf } from "../models/identity.js";

/** Whatever `--env` names, as a source of environments. */
export interface OpenedSimulator extends Simulator {
  /** Of the returns of whole episodes, which a horizon may cut short. */
  readonly uncutRange: Env["returnRange"];
  /** The parameters that differ from the defaults. */
  readonly changes: Readonly<Record<string, unknown>>;
  readonly notes: readonly string[];
  /** What tells it from another beside its parameters, as far as can be seen from outside. */
  readonly identity: readonly (string | NodeJS.ArrayBufferView)[];
  /** Makes an environment that no horizon cuts. */
  readonly makeUncut: MakeEnv;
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
  const source = namesEnv(name) ? await openCode(name, flags) : await openTable(name, flags);
  const limit = horizon || source.horizon;
  const cut = (env: Env): Env => (limit ? timeLimit(env, limit) : env);
  let uncutRange: Env["returnRange"];
  const simulator = simulatorOf((random) => {
    const whole = source.make(random);
    uncutRange = whole.returnRange;
    return cut(whole);
  });
  const notes = [...source.notes];
  if (limit !== horizon)
    notes.push(`Episodes of a model are cut after ${limit} steps, unless a horizon is given.`);
  const spaces = JSON.stringify([simulator.observationSpace, simulator.actionSpace]);
  return {
    ...simulator,
    makeEnv: (random) => cut(source.make(random)),
    param: simulator.param ?? (flags.param as ParameterValues | undefined),
    uncutRange,
    changes: changesOf(flags.param, simulator.param && source.makeNominal),
    notes,
    identity: [...source.identity, spaces],
    makeUncut: source.make,
  };
}

/** @param makeNominal - Makes the environment at its defaults, if it can tell them. */
export function changesOf(
  param: OpenModelOptions["param"] = {},
  makeNominal?: () => Pick<Env, "parameters" | "close">,
): OpenedSimulator["changes"] {
  const nominal = Object.keys(param).length > 0 ? makeNominal?.() : undefined;
  const defaults = nominal?.parameters?.get() ?? {};
  nominal?.close?.();
  return Object.fromEntries(
    Object.entries(param).filter(([name, value]) => value !== defaults[name]),
  );
}

export function isBuiltIn(name: string | undefined): boolean {
  return builtInEnvs.some(({ id }) => id === name);
}

type Source = Pick<OpenedSimulator, "notes" | "identity"> & {
  readonly make: MakeEnv;
  readonly horizon: number;
  makeNominal?(): Env;
};

export function refuseModelFlags(name: string, flags: OpenModelOptions): void {
  const given = Object.fromEntries(
    Object.entries(flags).filter(([, value]) => value !== undefined),
  );
  refuseFlags(
    given,
    ["initial", "start", "format", "decimal", "distinctIds", "rewards"],
    (flag) => `${flag} goes with a model, and ${name} is a simulator.`,
  );
}

async function openCode(name: string, flags: OpenModelOptions): Promise<Source> {
  refuseModelFlags(name, flags);
  const notes: string[] = [];
  const factory = await openEnv(name, { onWarning: (warning) => notes.push(warning) });
  // A module may be moved, but one built-in id never stands for another.
  const identity = existsSync(name) ? [] : [name];
  return {
    notes,
    identity,
    horizon: 0,
    make: (random) => factory(random, flags.param as ParameterValues | undefined),
    makeNominal: () => factory(new Random(0)),
  };
}

async function openTable(name: string, flags: OpenModelOptions): Promise<Source> {
  if (!existsSync(name) && !(await builtInDomains()).some(({ id }) => id === name)) {
    throw new InputError(
      `There is no file or built-in environment ${quote(name)}. ballast list envs names them.`,
    );
  }
  const { mdp, initial = mdp.initial, notes } = await openModel([name], flags);
  const model = { ...mdp, initial };
  return {
    notes,
    identity: arraysOf(model),
    horizon: MODEL_HORIZON,
    make: (random) => mdpEnv(model, random),
  };
}
