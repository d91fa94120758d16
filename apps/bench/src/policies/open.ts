import { statSync } from "node:fs";
import { join } from "node:path";
import type { About, NeuralPolicy } from "@ballast-rl/agents";
import { type LoadPolicyOptions, loadPolicy } from "@ballast-rl/agents/node";
import { InputError } from "@ballast-rl/core-mdp";
import { builtInTeamEnvs } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { isBuiltIn, type Simulator } from "../simulators/open.js";
import { aboutRun, type Setting, withOwnSetting } from "./setting.js";

export type PolicyFlags = Omit<LoadPolicyOptions, "spaces">;

/** @param simulator - Gives spaces to a file that has none. */
export async function openPolicy(
  path: string,
  { normalizer, output, scaleActions }: PolicyFlags,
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
  const policy = await loadPolicy(await createRuntime(), file, {
    normalizer,
    output,
    scaleActions,
    spaces,
  });
  return { ...policy, about: await aboutRun(file, policy.about) };
}

/** The flags, with whatever they leave open filled in from the setting that the policy trained in. */
export async function settingFor<Flags extends Setting & PolicyFlags>(
  path: string,
  flags: Flags,
): Promise<Flags & { readonly env: string }> {
  const about = await openPolicy(path, flags).then(
    (policy) => policy.about,
    // Another program's file may need the environment's spaces to open. Any fault shows then.
    (error): About | Promise<About> => (flags.env === undefined ? Promise.reject(error) : {}),
  );
  return withOwnSetting(about, { ...flags, env: flags.env ?? ownEnvOf(about) });
}

/** Only a built-in id is taken from a file, since any other name would run code that the file chose. */
function ownEnvOf({ env }: About): string {
  if (env !== undefined && (isBuiltIn(env) || builtInTeamEnvs.some(({ id }) => id === env)))
    return env;
  throw new InputError(
    `Name an --env.${env === undefined ? "" : ` The policy was trained in ${env}.`}`,
  );
}
