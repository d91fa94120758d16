import { environmentSources, moduleSources } from "../jobs/sources.js";
import type { Sources } from "../jobs/work.js";
import type { Config } from "./config.js";

/** The user's code that a run learns from. Offline, an environment only judges. */
export async function codeOf({ env, data, param, options }: Config): Promise<Sources> {
  if (data !== undefined) return moduleSources(String(options?.termination));
  return (await environmentSources(env ?? "", param)) ?? {};
}
