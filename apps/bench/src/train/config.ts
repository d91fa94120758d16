import { isDeepStrictEqual } from "node:util";
import {
  InputError,
  type ParameterRanges,
  type Stresses,
  stressOptions,
} from "@ballast-rl/core-mdp";
import {
  is,
  type OptionsOf,
  omitOptions,
  ownOptions,
  parseOptions,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { within } from "../cli/errors.js";
import { flagOf, type OutputFlags } from "../cli/flags.js";
import { readJson } from "../cli/json.js";
import { modelOptions } from "../models/options.js";
import { type PolicyFlags, readingIn } from "../policies/reading.js";

/** Of a run's folder, and every file in it. */
export const FORMAT_VERSION = 1;

export type Options = Readonly<Record<string, unknown>>;

/** All that decides a run. `config.json` holds it with every default filled in. */
export type Config = Omit<OptionsOf<typeof schema>, "formatVersion" | "versions">;

export interface TrainFlags
  extends Omit<Config, "method" | "every" | "options" | "reading">,
    PolicyFlags,
    OutputFlags,
    Stresses {
  readonly vary?: ParameterRanges;
  readonly option?: Options;
  readonly beta?: number;
  readonly level?: number;
  readonly discount?: number;
  readonly config?: string;
  readonly resume?: string | true;
  readonly acceptChangedCode?: boolean;
}

const text = v.optional(is.text);
const named = v.optional(v.record(v.string(), v.unknown(), "an object"));
const schema = {
  formatVersion: v.optional(
    v.literal(FORMAT_VERSION, `${FORMAT_VERSION}, the latest that this release reads`),
  ),
  method: text,
  env: text,
  data: text,
  /** The policy to start from, and how its file is read. */
  init: text,
  reading: named,
  param: named,
  ...modelOptions,
  seed: v.optional(is.whole),
  steps: v.optional(is.positiveWhole),
  /** Steps between two lines of metrics, and so between checkpoints. */
  every: v.optional(is.positiveWhole),
  options: named,
  versions: v.optional(v.unknown()),
};

const LINES_OF_METRICS = 50;

/** The steps between two lines of metrics, unless the config says otherwise. */
export function everyFor(steps: number): number {
  return Math.ceil(steps / LINES_OF_METRICS);
}

/** The simulator needs this option before the method has checked any. 0 leaves it to the environment. */
export function episodeLimitIn({ options }: Config, name: string): number {
  return parseOptions({ [name]: is.wholeFromZero }, { [name]: options?.[name] ?? 0 })[name];
}

export async function readConfig(path: string): Promise<Config> {
  const found = await readJson(path);
  const config = within(path, () => parseOptions(schema, found));
  return omitOptions(config, ["formatVersion", "versions"]);
}

/** What the flags ask for, on top of any `--config`. */
export async function requestedConfig(method: string, flags: TrainFlags): Promise<Config> {
  const file = flags.config === undefined ? {} : await readConfig(flags.config);
  if (file.method !== undefined && file.method !== method)
    throw new InputError(`${flags.config} is for ${file.method}, not ${method}.`);
  const { beta, level, discount, vary: randomize } = flags;
  if (randomize && flags.option?.randomize !== undefined)
    throw new InputError("Give the ranges once, as --vary or as --option randomize.");
  const short = Object.entries({
    beta,
    level,
    discount,
    randomize,
    ...ownOptions(stressOptions, flags),
  }).filter(([, value]) => value !== undefined);
  const given: Config = ownOptions(schema, flags);
  const reading = readingIn(flags);
  const [stray] = Object.keys(reading);
  if (stray && (given.init ?? file.init) === undefined)
    throw new InputError(`${flagOf(stray)} goes with --init.`);
  const config = {
    ...file,
    ...(stray && { reading }),
    ...(given.start && { initial: undefined }),
    ...given,
    method,
    param: (file.param || given.param) && { ...file.param, ...given.param },
    options: { ...file.options, ...flags.option, ...Object.fromEntries(short) },
  };
  parseOptions(schema, config);
  return config;
}

/** A stored run's config, with any files where they now are. */
export function resumedConfig(stored: Config, requested: Config, isExtensible: boolean): Config {
  const { steps = stored.steps, options, param, ...fixed } = requested;
  // The files may have moved, and the checkpoint knows whether they are the same.
  const {
    env = stored.env,
    data = stored.data,
    initial = stored.initial,
    init = stored.init,
    ...rest
  } = fixed;
  const parts: [object | undefined, object | undefined][] = [
    [isExtensible ? rest : { ...rest, steps }, stored],
    [options, stored.options],
    [param, stored.param],
  ];
  for (const [asked = {}, kept = {}] of parts) {
    for (const [name, value] of Object.entries(asked)) {
      const before = (kept as Options)[name];
      if (value === undefined || isDeepStrictEqual(value, before)) continue;
      throw new InputError(
        `The run has ${name} = ${JSON.stringify(before) ?? "nothing"}, not ${JSON.stringify(value)}. ${isExtensible ? "Only --steps" : "Nothing"} can change with --resume.`,
      );
    }
  }
  const usual = stored.every === everyFor(stored.steps ?? 0);
  return { ...stored, env, data, initial, init, steps, every: usual ? undefined : stored.every };
}
