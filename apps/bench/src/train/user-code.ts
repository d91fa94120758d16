import { environmentSources, moduleSources } from "../jobs/sources.js";
import type { Sources } from "../jobs/work.js";
import type { Config } from "./config.js";

/** The user's code that a run depends on. Offline, an environment only evaluates. */
export async function codeOf({ method, env, data, param, options }: Config): Promise<Sources> {
  const world =
    data === undefined
      ? environmentSources(env ?? "", param)
      : moduleSources(String(options?.termination));
  return { ...(await moduleSources(method ?? "")), ...(await world) };
}
