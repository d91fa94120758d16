import { statSync } from "node:fs";
import { join } from "node:path";
import type { NeuralPolicy } from "@ballast-rl/agents";
import { loadPolicy } from "@ballast-rl/agents/node";
import { InputError } from "@ballast-rl/core-mdp";
import { builtInTeamEnvs } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { isBuiltIn, type Simulator } from "../simulators/open.js";

export interface PolicyFlags {
  readonly normalizer?: string | false;
}

/** @param simulator - Gives spaces to a file that has none. */
export async function openPolicy(
  path: string,
  { normalizer }: PolicyFlags,
  simulator?: Pick<Simulator, "observationSpace" | "actionSpace">,
): Promise<NeuralPolicy> {
  if (/\.csv$/i.test(path)) {
    throw new InputError(
      `${path} is a table, not a network. ballast solve MODEL --policy ${path} gives its exact return.`,
    );
  }
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? join(path, "policy.safetensors")
    : path;
  const spaces = simulator && {
    observationSpace: simulator.observationSpace,
    actionSpace: simulator.actionSpace,
  };
  return loadPolicy(await createRuntime(), file, { normalizer, spaces });
}

/** Only a built-in id is taken from a file, since any other name would run code that the file chose. */
export async function ownEnvOf(path: string, flags: PolicyFlags): Promise<string> {
  const { env } = (await openPolicy(path, flags)).about;
  if (env !== undefined && (isBuiltIn(env) || builtInTeamEnvs.some(({ id }) => id === env)))
    return env;
  throw new InputError(
    `Name an --env.${env === undefined ? "" : ` The policy was trained in ${env}.`}`,
  );
}
