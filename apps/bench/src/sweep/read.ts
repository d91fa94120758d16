/** The file that describes a sweep. */

import { InputError } from "@ballast-rl/core-mdp";
import { decodeText } from "@ballast-rl/core-mdp/internal";
import { is, parseOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { parse } from "yaml";
import { within } from "../cli/errors.js";
import { readBytes } from "../cli/files.js";
import { named } from "../jobs/recipe.js";

const MAX_BYTES = 1_000_000;

const text = v.custom<string>((value) => typeof value === "string" && value !== "", "some text");
const count = v.optional(is.positiveWhole);
const isRange = (ends: unknown): boolean =>
  Array.isArray(ends) && ends.length === 2 && ends.every(Number.isFinite) && ends[0] < ends[1];
/** One item may stand for a list of one. */
const items = v.pipe(
  v.unknown(),
  v.transform((value): unknown[] => [value ?? []].flat()),
);
const someItems = v.pipe(
  items,
  v.check(({ length }) => length > 0, "a list with an item in it"),
);
const shared = { options: v.optional(named), grid: v.optional(named), steps: count };
const scored = { episodes: count, horizon: count, tests: v.optional(items, []) };

const fileSchema = {
  title: v.optional(text),
  methods: someItems,
  envs: someItems,
  seeds: v.optional(is.positiveWhole, 5),
  ...shared,
  ...scored,
};
const methodSchema = {
  method: text,
  name: v.optional(text),
  envs: v.optional(someItems),
  ...shared,
};
const envSchema = {
  env: text,
  name: v.optional(text),
  param: v.optional(named),
  data: v.optional(text),
  steps: count,
  scale: v.optional(
    v.custom<[number, number]>(isRange, "a low return and a higher one, such as [0, 500]"),
  ),
  ...scored,
};

export type MethodEntry = SettingsOf<typeof methodSchema>;
export type EnvEntry = SettingsOf<typeof envSchema>;

export interface Sweep extends Omit<SettingsOf<typeof fileSchema>, "methods" | "envs"> {
  readonly methods: readonly MethodEntry[];
  readonly envs: readonly EnvEntry[];
}

/** Reads YAML, of which JSON is a part. */
export async function readSweep(path: string): Promise<Sweep> {
  const text = await decodeText(await readBytes(path), path);
  return within(path, () => {
    const file = parseOptions(fileSchema, parseYaml(text));
    return {
      ...file,
      methods: file.methods.map((entry, i) =>
        within(`method ${i + 1}`, () => parseOptions(methodSchema, spelledOut("method", entry))),
      ),
      envs: file.envs.map((entry, i) =>
        within(`environment ${i + 1}`, () => parseOptions(envSchema, spelledOut("env", entry))),
      ),
    };
  });
}

function spelledOut(key: string, entry: unknown): unknown {
  return typeof entry === "string" ? { [key]: entry } : entry;
}

function parseYaml(text: string): unknown {
  if (text.length > MAX_BYTES) throw new InputError("A sweep's file may have at most 1 MB.");
  let found: unknown;
  try {
    found = parse(text.replace(/\r\n?/g, "\n"), { merge: true });
    // An alias can make a value contain itself.
    JSON.stringify(found);
  } catch (error) {
    const [reason] = (error as Error).message.split(/:?\n/);
    throw new InputError(`It is not YAML or JSON. ${reason}.`);
  }
  if (!v.is(named, found))
    throw new InputError("A sweep names its methods and envs, as in {methods: ppo, envs: cliff}.");
  return found;
}
