/** What a job may name without a file. */

import { builtInDomains } from "@ballast-rl/core-mdp/node";
import { builtInTeamEnvs } from "@ballast-rl/envs";
import { isTerminationName } from "@ballast-rl/offline-mbrl";
import { FILE_OPTIONS, type Training } from "../jobs/recipe.js";
import { isBuiltIn } from "../simulators/open.js";

export async function isRegisteredEnv(name: string): Promise<boolean> {
  if (isBuiltIn(name) || builtInTeamEnvs.some(({ id }) => id === name)) return true;
  return (await builtInDomains()).some(({ id }) => id === name);
}

/** Those of a method's options that name files. */
export function fileOptionsIn(options: Training["options"]): (typeof FILE_OPTIONS)[number][] {
  return FILE_OPTIONS.filter(
    (key) =>
      options[key] !== undefined && !(key === "termination" && isTerminationName(options[key])),
  );
}
