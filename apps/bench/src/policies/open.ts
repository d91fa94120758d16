import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { type About, blackBoxPolicy, type NeuralPolicy, type Spaces } from "@ballast-rl/agents";
import { loadPolicy } from "@ballast-rl/agents/node";
import { InputError } from "@ballast-rl/core-mdp";
import { pickOptions } from "@ballast-rl/core-mdp/options";
import { builtInTeamEnvs } from "@ballast-rl/envs";
import { namesController, openController } from "@ballast-rl/envs/node";
import { createRuntime } from "@ballast-rl/nn";
import { flagOf } from "../cli/flags.js";
import { isBuiltIn, type OpenedSimulator } from "../simulators/open.js";
import { type PolicyFlags, readingIn } from "./reading.js";
import { aboutRun, readRunRecord, type Setting, withOwnSetting } from "./setting.js";

const POLICY_FILES = ["policy.safetensors", "certified.safetensors", "policy.csv"];

/** @param simulator - Gives spaces to a file that has none. */
export async function openPolicy(
  path: string,
  flags: PolicyFlags,
  simulator?: Pick<OpenedSimulator, "observationSpace" | "actionSpace">,
): ReturnType<typeof loadPolicy> {
  if (namesController(path)) return openBlackBox(path, readingIn(flags), simulator);
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? await policyIn(path)
    : path;
  if (/\.csv$/i.test(file)) {
    throw new InputError(
      `${file} is a table, not a network. ballast solve MODEL --policy ${file} gives its exact return.`,
    );
  }
  const spaces = simulator && pickOptions(simulator, ["observationSpace", "actionSpace"]);
  const options = { ...readingIn(flags), spaces };
  const policy = await loadPolicy(await createRuntime(), file, options);
  return { ...policy, about: await aboutRun(file, policy.about) };
}

async function openBlackBox(
  path: string,
  flags: PolicyFlags,
  spaces?: Spaces,
): Promise<NeuralPolicy> {
  const [stray] = Object.keys(flags);
  if (stray) throw new InputError(`${flagOf(stray)} is for a network's file, and ${path} is code.`);
  if (!spaces) throw new InputError(`Name an --env for ${path} to act in.`);
  return blackBoxPolicy(await createRuntime(), spaces, await openController(path, spaces), path);
}

async function policyIn(folder: string): Promise<string> {
  const file = POLICY_FILES.map((name) => join(folder, name)).find(existsSync);
  if (file) return file;
  const config = await readRunRecord(folder).catch(() => undefined);
  throw new InputError(
    config?.method
      ? `The run in ${folder} has not finished, so it has no policy yet. Go on with: ballast ${config.method === "harden" ? "" : "train "}${config.method} --resume ${folder}`
      : `${folder} is a folder without a policy. It has none of ${POLICY_FILES.join(", ")}.`,
  );
}

/** The policy, or nothing if it may need the spaces of `--env` to open. Any fault shows then. */
export function openAlone(
  path: string,
  flags: Setting & PolicyFlags,
): Promise<NeuralPolicy | undefined> {
  return openPolicy(path, flags).catch((error) =>
    flags.env === undefined ? Promise.reject(error) : undefined,
  );
}

/** Opens the file again only if it is another program's, whose reading depends on the spaces. */
export async function withSpaces(
  alone: NeuralPolicy | undefined,
  ...again: Parameters<typeof openPolicy>
): Promise<NeuralPolicy> {
  const { source, method } = alone?.about ?? {};
  const isForeign = source === "stable-baselines3" || (source === "onnx" && !method);
  return alone && !isForeign ? alone : openPolicy(...again);
}

/** The flags, with whatever they leave open filled in from the setting that the policy trained in. */
export function settingOf<Flags extends Setting>(
  policy: NeuralPolicy | undefined,
  flags: Flags,
): Flags & { readonly env: string } {
  const about = policy?.about ?? {};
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
