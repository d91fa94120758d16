/** What a worker will do for whoever can write to its queue. */

import { InputError } from "@ballast-rl/core-mdp";
import { namesModule, quote } from "@ballast-rl/core-mdp/format";
import { namesEnv } from "@ballast-rl/envs/node";
import * as v from "valibot";
import { parseJson } from "../cli/json.js";
import { builtInNames } from "../jobs/experiments.js";
import { needsPython } from "../jobs/recipe.js";
import { type Work, workSchema } from "../jobs/work.js";
import { fileOptionsIn, isRegisteredEnv } from "../sweep/registry.js";

/**
 * A job reads only the files that it brings, and brings code only if `allowModules`.
 *
 * @throws InputError saying why the job is refused.
 */
export async function admit(text: string, allowModules: boolean): Promise<Work> {
  const { success, output: work, issues } = v.safeParse(workSchema, parseJson(text));
  if (!success)
    throw new InputError(`The job is malformed at its ${v.getDotPath(issues[0]) ?? "start"}.`);
  const unregistered = await unregisteredIn(work);
  if (unregistered !== undefined)
    throw new InputError(
      `${quote(unregistered)} is not registered, and the job does not bring it.`,
    );
  const code = codeIn(work);
  if (code !== undefined && !allowModules) {
    throw new InputError(
      `${quote(code)} is code, which a worker runs only if it was started with --allow-modules.`,
    );
  }
  return work;
}

/** A name that would be looked for on the worker's own disk. */
async function unregisteredIn({ recipe, inputs }: Work): Promise<string | undefined> {
  if (recipe.kind === "experiment")
    return inputs.experiment || (await builtInNames()).includes(recipe.name)
      ? undefined
      : recipe.name;
  const { method, env = "", options } = recipe;
  if (namesModule(method)) return method;
  if (!inputs.env && !needsPython(env) && !(await isRegisteredEnv(env))) return env;
  return fileOptionsIn(options).map((key) => String(options[key]))[0];
}

/** Python's ids count, since one can name any module to import. */
function codeIn({
  recipe,
  inputs: { experiment, method, termination, env },
}: Work): string | undefined {
  if (recipe.kind === "training" && needsPython(recipe.env)) return recipe.env;
  return (experiment ?? method ?? termination ?? (env && namesEnv(env.name) ? env : undefined))
    ?.name;
}
