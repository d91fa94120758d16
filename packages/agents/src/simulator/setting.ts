/** An environment in a given setting, and the setting that a policy records of its training. */
import {
  type Env,
  InputError,
  type ParameterValues,
  Random,
  timeLimit,
} from "@ballast-rl/core-mdp";
import { is } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { About } from "../policy/policy.js";
import { type MakeEnv, type Simulator, simulatorOf } from "./simulator.js";

export interface EnvSetting {
  readonly param?: ParameterValues | undefined;
  /** The time limit of an episode. 0 leaves it to the environment. */
  readonly horizon?: number | undefined;
}

/** A simulator whose parameters and time limit are fixed. */
export interface ConfiguredSimulator extends Simulator {
  readonly horizon: number | undefined;
  /** The parameters that differ from the defaults. */
  readonly changes: ParameterValues;
  /** The range of the returns of whole episodes, which a horizon may cut short. */
  readonly uncutRange: Env["returnRange"];
  /** Makes an environment that the horizon does not cut. */
  readonly makeUncut: MakeEnv;
}

export function configureSimulator(
  makeEnv: (random: Random, parameters?: ParameterValues) => Env,
  { param, horizon }: EnvSetting,
): ConfiguredSimulator {
  const makeUncut: MakeEnv = (random) => makeEnv(random, param);
  const cut = (env: Env): Env => (horizon ? timeLimit(env, horizon) : env);
  let uncutRange: Env["returnRange"];
  const simulator = simulatorOf((random) => {
    const whole = makeUncut(random);
    uncutRange = whole.returnRange;
    return cut(whole);
  });
  return {
    ...simulator,
    makeEnv: (random) => cut(makeUncut(random)),
    param: simulator.param ?? param,
    horizon: horizon || undefined,
    changes: changedParameters(param, simulator.param && (() => makeEnv(new Random(0)))),
    uncutRange,
    makeUncut,
  };
}

/** @param makeNominal - Makes the environment at its defaults, if it can tell them. */
export function changedParameters(
  param: ParameterValues = {},
  makeNominal?: () => Pick<Env, "parameters" | "close">,
): ParameterValues {
  const nominal = Object.keys(param).length > 0 ? makeNominal?.() : undefined;
  const defaults = nominal?.parameters?.get() ?? {};
  nominal?.close?.();
  return Object.fromEntries(
    Object.entries(param).filter(([name, value]) => value !== defaults[name]),
  );
}

const stored = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.optional(v.pipe(v.string(), v.parseJson(), schema));
const recordSchema = v.object({
  param: stored(v.record(v.string(), v.unknown())),
  horizon: stored(is.positiveWhole),
  model: stored(v.record(v.string(), v.unknown())),
});

/**
 * The setting that a policy trained in, or nothing if it trained in another environment.
 *
 * @param env - An id or a file's path. An environment without either is taken to be the user's module.
 * @returns `model` has the options that read a model's file.
 */
export function trainingSetting(
  about: About,
  env: string | undefined,
): (EnvSetting & { readonly model?: object | undefined }) | undefined {
  const names = [about.env, env];
  // A file may have moved, or be named from another folder.
  const [own, other] = names.map((name) => name?.split(/[/\\]/).pop());
  const isSame = names.includes(undefined)
    ? names.every((name) => name === undefined || /\.[cm]?[jt]s$/.test(name))
    : own === other;
  if (!isSame) return undefined;
  const record = v.safeParse(recordSchema, about);
  if (!record.success) throw new InputError("The policy's record of its environment is damaged.");
  return { ...record.output, param: record.output.param as ParameterValues | undefined };
}
