import { existsSync } from "node:fs";
import { type Env, InputError, mdpEnv, Random, timeLimit } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/internal";
import { builtInEnvs, type ParameterValues } from "@ballast-rl/envs";
import { namesEnv, namesTeamEnv, openEnv } from "@ballast-rl/envs/node";
import { refuseFlags } from "../cli/flags.js";
import { allDomains, arraysOf, type ModelFlags, openModel } from "../models/open.js";

/** Whatever `--env` names, as a source of environments. */
export interface Simulator
  extends Pick<Env, "observationSpace" | "actionSpace" | "parameterRanges" | "returnRange"> {
  /** Of the returns of whole episodes, which a horizon may cut short. */
  readonly uncutRange: Env["returnRange"];
  /** Its parameters, with every default filled in. */
  readonly param: ParameterValues | undefined;
  /** Those that differ from the defaults. */
  readonly changes: Readonly<Record<string, unknown>>;
  /** Whether it bars actions. */
  readonly isMasked: boolean;
  /** Whether a run in it can be resumed in the middle of an episode. */
  readonly hasState: boolean;
  /** How many of its environments are worth having open, to play episodes side by side. */
  readonly lanes: number;
  readonly notes: readonly string[];
  /** What tells it from another beside its parameters, as far as can be seen from outside. */
  readonly identity: readonly (string | NodeJS.ArrayBufferView)[];
  make(random: Random): Env;
}

/** A model's episodes need never end, so they are cut here unless the user says otherwise. */
export const MODEL_HORIZON = 200;
const LANES = 50;

/** @param horizon - Cuts episodes short, unless it is 0. */
export async function openSimulator(
  name: string,
  flags: ModelFlags,
  horizon = 0,
): Promise<Simulator> {
  if (namesTeamEnv(name))
    throw new InputError(
      `${name} is for a team, and this is for one agent. Teams are trained by vdn, qmix, mappo, maddpg, atsa and ibal, and can be evaluated and audited.`,
    );
  const source = namesEnv(name) ? await openCode(name, flags) : await openTable(name, flags);
  const limit = horizon || source.horizon;
  const cutRange = builtInEnvs.find(({ id }) => id === name)?.returnRange?.(limit);
  const cut = (env: Env): Env =>
    limit ? { ...timeLimit(env, limit), returnRange: cutRange } : env;
  const make = (random: Random): Env => cut(source.make(random));
  const whole = source.make(new Random(0));
  const probe = cut(whole);
  const { observationSpace, actionSpace, parameterRanges, returnRange } = probe;
  const param = probe.parameters?.get() ?? (flags.param as ParameterValues | undefined);
  const changes = changesOf(flags.param, probe.parameters && source.makeNominal);
  const hasState = probe.state !== undefined;
  // Someone else's environment that must be closed may hold a whole process.
  const lanes = probe.close && !isBuiltIn(name) ? 1 : LANES;
  probe.close?.();
  const notes = [...source.notes];
  if (limit !== horizon)
    notes.push(`Episodes of a model are cut after ${limit} steps, unless a horizon is given.`);
  const identity = [...source.identity, JSON.stringify([observationSpace, actionSpace])];
  return {
    observationSpace,
    actionSpace,
    parameterRanges,
    returnRange,
    uncutRange: whole.returnRange,
    param,
    changes,
    isMasked: probe.actionMask !== undefined,
    hasState,
    lanes,
    notes,
    identity,
    make,
  };
}

/** @param makeNominal - Makes the environment at its defaults, if it can tell them. */
export function changesOf(
  param: ModelFlags["param"] = {},
  makeNominal?: () => Pick<Env, "parameters" | "close">,
): Simulator["changes"] {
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

/** As many environments as suit some episodes, each with its own stream. */
export function lanesOf(
  { make, lanes }: Pick<Simulator, "make" | "lanes">,
  episodes: number,
  random: Random,
): Env[] {
  return Array.from({ length: Math.min(lanes, episodes) }, (_, lane) => make(random.split(lane)));
}

type Source = Pick<Simulator, "notes" | "identity" | "make"> & {
  readonly horizon: number;
  makeNominal?(): Env;
};

export function refuseModelFlags(name: string, flags: ModelFlags): void {
  const given = Object.fromEntries(
    Object.entries(flags).filter(([, value]) => value !== undefined),
  );
  refuseFlags(
    given,
    ["initial", "start", "format", "decimal", "distinctIds", "rewards"],
    (flag) => `${flag} goes with a model, and ${name} is a simulator.`,
  );
}

async function openCode(name: string, flags: ModelFlags): Promise<Source> {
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

async function openTable(name: string, flags: ModelFlags): Promise<Source> {
  if (!existsSync(name) && !(await allDomains()).some(({ id }) => id === name)) {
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
