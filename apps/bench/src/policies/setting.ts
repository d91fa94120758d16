/** The environment that a policy trained in, kept in its `about` so that it is played there again. */

import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { About, Actor, NeuralPolicy } from "@ballast-rl/agents";
import { aboutSetting, trainingSetting } from "@ballast-rl/agents/seams";
import { InputError, isContinuous } from "@ballast-rl/core-mdp";
import type { OpenModelOptions } from "@ballast-rl/core-mdp/node";
import { ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { readJson } from "../cli/json.js";
import { modelOptions } from "../models/options.js";
import type { OpenedSimulator } from "../simulators/open.js";

/** All that makes an environment. */
export interface Setting extends OpenModelOptions {
  readonly env?: string;
  /** 0 leaves it to the environment. */
  readonly horizon?: number;
}

/** What a run's `config.json` says of its policy. */
const runRecord = v.object({
  method: v.optional(v.string()),
  env: v.optional(v.string()),
  param: v.optional(v.record(v.string(), v.unknown())),
  options: v.optional(v.record(v.string(), v.unknown())),
  ...modelOptions,
});

export async function readRunRecord(folder: string): Promise<v.InferOutput<typeof runRecord>> {
  const path = join(folder, "config.json");
  const record = v.safeParse(runRecord, await readJson(path));
  if (record.success) return record.output;
  throw new InputError(
    `${path} is not a run's configuration: ${v.getDotPath(record.issues[0]) ?? "it"} is not valid.`,
  );
}

/** The entries of `about` that record a setting. All but `env` are JSON. */
export function aboutFlags(setting: Setting): About {
  if (setting.env === undefined) return {};
  const model = JSON.stringify(ownOptions(modelOptions, setting));
  return { ...aboutSetting(setting.env, setting), ...(model !== "{}" && { model }) };
}

/** `about`, with another setting in the place of its own. */
export function movedTo(setting: Setting, about: About): About {
  const { env: _env, param: _param, horizon: _horizon, model: _model, ...rest } = about;
  return { ...rest, ...aboutFlags(setting) };
}

/** A policy's actor, which takes a mask if it learned under one or this environment has one. */
export function maskedAs(
  { actor }: NeuralPolicy,
  { isMasked }: Pick<OpenedSimulator, "isMasked">,
): Actor {
  const { actionSpace, masked } = actor.spec;
  return isContinuous(actionSpace) ? actor : actor.copy(masked || isMasked);
}

/** Release 0.1 kept a run's setting only in the `config.json` beside its policy. */
export async function aboutRun(file: string, about: About): Promise<About> {
  const path = join(dirname(file), "config.json");
  if ("param" in about || basename(file) !== "policy.safetensors" || !existsSync(path))
    return about;
  const { method, options, ...config } = await readRunRecord(dirname(file));
  if (method !== about.method || config.env !== about.env) return about;
  const horizon = Number(options?.horizon ?? options?.episodeLimit ?? 0);
  return { ...about, ...aboutFlags({ ...config, horizon }) };
}

/** The flags, on top of the setting that a policy trained in if they name the same environment. */
export function withOwnSetting<Flags extends Setting>(about: About, flags: Flags): Flags {
  const own = trainingSetting(about, flags.env ?? about.env, flags.param);
  if (!own) return flags;
  const { start, initial, ...format } = parseOptions(modelOptions, own.model ?? {});
  const param = { ...own.param, ...flags.param };
  const inherited = {
    ...format,
    ...(!flags.start && flags.initial === undefined && { start, initial }),
    horizon: own.horizon,
  };
  const given = [...Object.entries(inherited), ...Object.entries(flags)];
  return {
    ...(Object.fromEntries(given.filter(([, value]) => value !== undefined)) as Flags),
    ...(Object.keys(param).length > 0 && { param }),
  };
}
