/** An environment in a given setting, and the setting that a policy records of its training. */

import {
  type Env,
  InputError,
  type ParameterValues,
  Random,
  timeLimit,
} from "@ballast-rl/core-mdp";
import { fileName } from "@ballast-rl/core-mdp/format";
import { is } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { About } from "../policy/policy.js";
import { forOneAgent, type MakeEnv, type Simulator, simulatorOf } from "./simulator.js";

/** An environment's parameters and time limit. */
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

/** Fixes an environment's parameters and time limit. */
export function configureSimulator(
  makeEnv: (random: Random, parameters?: ParameterValues) => Env,
  { param, horizon }: EnvSetting,
): ConfiguredSimulator {
  const makeUncut: MakeEnv = (random) => makeEnv(random, param);
  const cut = (env: Env): Env => (horizon ? timeLimit(env, horizon) : env);
  let uncutRange: Env["returnRange"];
  const simulator = simulatorOf((random) => {
    const whole = forOneAgent(makeUncut(random));
    uncutRange = whole.returnRange;
    return cut(whole);
  });
  return {
    ...simulator,
    makeEnv: (random) => cut(makeUncut(random)),
    param: withKeywords(simulator.param, param),
    horizon: horizon || undefined,
    changes: changedParameters(param, simulator.param && (() => makeEnv(new Random(0)))),
    uncutRange,
    makeUncut,
  };
}

/** An environment reports its numbers, and a Python one also takes keywords of other types. */
function withKeywords(
  reported: ParameterValues | undefined,
  given: ParameterValues | undefined,
): ParameterValues | undefined {
  if (!reported) return given;
  const keywords = Object.entries(given ?? {}).filter(([, value]) => typeof value !== "number");
  const all = { ...Object.fromEntries(keywords), ...reported };
  return Object.keys(all).length > 0 ? all : undefined;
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

/** The entries of a policy's `about` that record its setting. A file's checksum covers their order. */
export function aboutSetting(
  env: string | undefined,
  { param = {}, horizon }: { readonly param?: object; readonly horizon?: number },
): About {
  return {
    ...(env !== undefined && { env, param: JSON.stringify(param) }),
    ...(horizon && { horizon: String(horizon) }),
  };
}

const stored = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.optional(v.pipe(v.string(), v.parseJson(), schema));
const recordSchema = v.object({
  param: stored(v.record(v.string(), v.unknown())),
  horizon: stored(is.positiveWhole),
  model: stored(v.record(v.string(), v.unknown())),
});

/** Whether a keyword's value is too plain to be a path, a dotted name or an expression. */
function isInert(value: unknown): boolean {
  if (typeof value === "string") return /^[\w-]*$/.test(value);
  return Array.isArray(value) ? value.every(isInert) : value === null || typeof value !== "object";
}

/**
 * The setting that a policy trained in, or nothing if it trained in another environment.
 *
 * @param env - An id or a file's path. An environment without either matches only a policy that names none.
 * @param given - The caller's own parameters, which will replace the policy's.
 * @returns `model` has the options that read a model's file.
 */
export function trainingSetting(
  about: About,
  env: string | undefined,
  given: object = {},
): (EnvSetting & { readonly model?: object | undefined }) | undefined {
  // A file may have moved, or be named from another folder.
  if (fileName(about.env ?? "") !== fileName(env ?? "")) return undefined;
  const record = v.safeParse(recordSchema, about);
  if (!record.success) throw new InputError("The policy's record of its environment is damaged.");
  for (const [name, value] of Object.entries(record.output.param ?? {})) {
    if (!/^(gym|pettingzoo):/.test(env ?? "") || Object.hasOwn(given, name) || isInert(value))
      continue;
    throw new InputError(
      `The policy trained with ${name} = ${JSON.stringify(value)}. Python might take that for a file or code, so it is not taken from a policy's file. If you trust it, give it yourself with --param.`,
    );
  }
  return { ...record.output, param: record.output.param as ParameterValues | undefined };
}
