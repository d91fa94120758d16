import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@ballast-rl/core-mdp";
import { namesModule } from "@ballast-rl/core-mdp/format";
import { importUserModule } from "@ballast-rl/core-mdp/internal/node";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Experiment } from "@ballast-rl/report/experiment";
import * as v from "valibot";

/** Each file of src/experiments is built to one here. */
const BUILT_IN = new URL("./experiments/", import.meta.url);
const SWEEP = /\.(ya?ml|json)$/i;

const text = is.text;
const texts = v.array(text, "a list of texts");
const number = v.number("a number");
const bound = v.optional(number);
const schema = {
  title: text,
  source: text,
  tasks: v.record(v.string(), texts, "the arms of each task"),
  seeds: is.positiveWhole,
  exact: v.optional(texts),
  metrics: v.record(v.string(), text, "a description of each metric"),
  rates: v.optional(texts),
  trials: v.optional(v.record(v.string(), is.positiveWhole, "a count for each rate")),
  curve: v.optional(v.object({ label: text, at: v.record(v.string(), number) }, "given")),
  scales: v.optional(v.record(v.string(), v.strictTuple([number, number]), "given")),
  run: v.function("a function"),
  claims: v.array(
    v.pipe(
      v.object(
        { text, quantity: text, of: v.function("a function"), above: bound, below: bound },
        "given",
      ),
      v.check(({ above, below }) => (above ?? below) !== undefined, "a claim with above or below"),
    ),
    "a list",
  ),
  deviations: texts,
};

export async function builtInNames(): Promise<string[]> {
  return (await readdir(BUILT_IN)).map(nameOf).sort();
}

export function nameOf(source: string): string {
  return basename(source, isSweep(source) || isModule(source) ? extname(source) : "");
}

export const isModule = namesModule;
export const isSweep = (source: string): boolean => SWEEP.test(source);

/** @param source - A built-in experiment's name, or the path of a module. */
export function urlOf(source: string): URL {
  return isModule(source)
    ? pathToFileURL(source)
    : new URL(`${encodeURIComponent(source)}.js`, BUILT_IN);
}

export async function loadExperiment(source: string): Promise<Experiment> {
  if (/[/\\]/.test(source) && !isModule(source))
    throw new InputError(
      `${source} is neither a sweep (.yaml or .json) nor an experiment's JavaScript or TypeScript module.`,
    );
  if (!existsSync(urlOf(source))) {
    throw new InputError(
      `There is no experiment "${source}". The built-in ones are: ${(await builtInNames()).join(", ")}.`,
    );
  }
  const experiment = isModule(source)
    ? await importUserModule(source)
    : (await import(urlOf(source).href)).default;
  try {
    if (experiment === undefined) throw new Error("It has no default export.");
    parseOptions(schema, experiment);
    return experiment;
  } catch (cause) {
    throw new InputError(`${source} is not an experiment. ${(cause as Error).message}`, { cause });
  }
}
