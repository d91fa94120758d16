/** The environment that a policy trained in, kept in its `about` so that it is played there again. */
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { About, Actor, NeuralPolicy } from "@ballast-rl/agents";
import { formatOptions, InputError } from "@ballast-rl/core-mdp";
import type { OpenModelOptions } from "@ballast-rl/core-mdp/node";
import { positiveWhole } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { optionsFrom } from "../cli/flags.js";
import type { OpenedSimulator } from "../simulators/open.js";
import { readConfig } from "../train/config.js";

/** All that makes an environment. */
export interface Setting extends OpenModelOptions {
  readonly env?: string;
  /** 0 leaves it to the environment. */
  readonly horizon?: number;
}

const modelSchema = v.object({
  initial: v.optional(v.string()),
  start: v.optional(v.array(v.string())),
  ...formatOptions,
});

const stored = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.optional(v.pipe(v.string(), v.parseJson(), schema));
const aboutSchema = v.object({
  param: stored(v.record(v.string(), v.unknown())),
  horizon: stored(positiveWhole),
  model: stored(modelSchema),
});

/** The entries of `about` that record a setting. All but `env` are JSON. */
export function aboutSetting(setting: Setting): About {
  const { env, param = {}, horizon } = setting;
  if (env === undefined) return {};
  const model = JSON.stringify(optionsFrom(modelSchema.entries, setting));
  return {
    env,
    param: JSON.stringify(param),
    ...(horizon && { horizon: String(horizon) }),
    ...(model !== "{}" && { model }),
  };
}

/** `about`, with another setting in the place of its own. */
export function movedTo(setting: Setting, about: About): About {
  const { env: _env, param: _param, horizon: _horizon, model: _model, ...rest } = about;
  return { ...rest, ...aboutSetting(setting) };
}

/** A policy's actor, which takes a mask if it learned under one or this environment has one. */
export function maskedAs(
  { actor }: NeuralPolicy,
  { isMasked }: Pick<OpenedSimulator, "isMasked">,
): Actor {
  const { actionSpace, masked } = actor.spec;
  return actionSpace.kind === "discrete" ? actor.copy(masked || isMasked) : actor;
}

/** Release 0.1 kept a run's setting only in the `config.json` beside its policy. */
export async function aboutRun(file: string, about: About): Promise<About> {
  const path = join(dirname(file), "config.json");
  if ("param" in about || basename(file) !== "policy.safetensors" || !existsSync(path))
    return about;
  const { method, options, ...config } = await readConfig(path);
  if (method !== about.method || config.env !== about.env) return about;
  const horizon = Number(options?.horizon ?? options?.episodeLimit ?? 0);
  return { ...about, ...aboutSetting({ ...config, horizon }) };
}

/** The flags, on top of the setting that a policy trained in if they name the same environment. */
export function withOwnSetting<Flags extends Setting>(about: About, flags: Flags): Flags {
  // A file may have moved, or be named from another folder.
  if (about.env === undefined || basename(about.env) !== basename(flags.env ?? about.env))
    return flags;
  const own = v.safeParse(aboutSchema, about);
  if (!own.success) throw new InputError("The policy's record of its environment is damaged.");
  const { horizon, model: { start, initial, ...format } = {} } = own.output;
  const param = { ...own.output.param, ...flags.param };
  const inherited = {
    ...format,
    ...(!flags.start && flags.initial === undefined && { start, initial }),
    horizon,
  };
  const given = [...Object.entries(inherited), ...Object.entries(flags)];
  return {
    ...(Object.fromEntries(given.filter(([, value]) => value !== undefined)) as Flags),
    ...(Object.keys(param).length > 0 && { param }),
  };
}
