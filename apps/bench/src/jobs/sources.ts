/** The files behind the user's own code, by which an edit to it is noticed. */

import { createReadStream, statSync } from "node:fs";
import { InputError } from "@ballast-rl/core-mdp";
import type { ParameterValues } from "@ballast-rl/envs";
import { pythonSources } from "@ballast-rl/envs/node";
import { cannot } from "../cli/files.js";
import { isModule } from "./experiments.js";
import { sha256Of } from "./inputs.js";
import { needsPython } from "./recipe.js";
import type { Trace } from "./trace.js";
import { digestOf, type Sources } from "./work.js";

/** Nothing if Python cannot make the environment here. Opening it will say why. */
export async function environmentSources(
  env: string,
  param: object | undefined,
): Promise<Sources | undefined> {
  if (!needsPython(env)) return traced({ path: env, isEnvironment: true });
  try {
    return await hashed(pythonSources(env, param as ParameterValues | undefined));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function moduleSources(path: string): Promise<Sources> {
  return traced({ path, isEnvironment: false });
}

/** The same wherever the files lie. Nothing if there are none. */
export function digestOfSources(sources: Sources = {}): string | undefined {
  const hashes = Object.values(sources).sort();
  return hashes.length > 0 ? digestOf(hashes) : undefined;
}

/** A thread of its own has loaded nothing yet, and takes whatever the module starts with it. */
async function traced(trace: Trace): Promise<Sources> {
  if (!isModule(trace.path)) return {};
  const pool = (await import("./pool.js")).jobPool<Trace, string[]>(1, "trace");
  return hashed(await pool.run(trace).finally(() => pool.destroy()));
}

async function hashed(paths: readonly string[]): Promise<Sources> {
  const sources: Record<string, string> = {};
  for (const path of [...paths].sort()) {
    // The kernel's files change by themselves.
    if (/^\/(proc|sys|dev)\//.test(path) || !statSync(path, { throwIfNoEntry: false })?.isFile())
      continue;
    sources[path] = await sha256Of(createReadStream(path)).catch(cannot("read", path));
  }
  return sources;
}
