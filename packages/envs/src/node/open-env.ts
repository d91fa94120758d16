import { basename } from "node:path";
import { type Env, InputError, type Random } from "@ballast-rl/core-mdp";
import { namesModule, quote } from "@ballast-rl/core-mdp/format";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { builtInEnvs, loadEnv } from "../catalogue.js";
import type { EnvFactory, Keywords } from "../definition.js";
import { loadTeamEnv, teamEnvNamed } from "../teams/catalogue.js";
import type { TeamEnvFactory } from "../teams/game.js";
import { openGymnasium } from "./gymnasium.js";
import { openPettingZoo } from "./pettingzoo.js";
import { openModule, openTeamModule } from "./user-module.js";

export interface OpenOptions {
  /** Gets each warning about a module or a Python environment. */
  readonly onWarning?: (message: string) => void;
}

const GYM = "gym:";
const PETTINGZOO = "pettingzoo:";

const MJCF = /\.(xml|mjcf)$/i;

const schema = { onWarning: v.optional(v.function("a function")) };

/** Whether `name` is for `openEnv`: a built-in id, `gym:ID` or the path of a module. */
export function namesEnv(name: string): boolean {
  return (
    name.startsWith(GYM) ||
    namesModule(name) ||
    MJCF.test(name) ||
    builtInEnvs.some(({ id }) => id === name)
  );
}

/**
 * Opens a built-in environment, a module whose default export is an `EnvFactory` or an `MjcfTask`,
 * or `gym:ID` in a Python process. The last two are tried out first, so that their faults show here.
 *
 * @throws InputError naming what is missing, or each breach of the contract.
 * @example
 * const env = (await openEnv("gym:LunarLander-v3"))(new Random(1));
 * env.reset();
 * env.close?.();
 */
export function openEnv(
  name: `gym:${string}`,
  options?: OpenOptions,
): Promise<(random: Random, parameters?: Keywords) => Env>;
export function openEnv(name: string, options?: OpenOptions): Promise<EnvFactory>;
export async function openEnv(name: string, options: OpenOptions = {}): Promise<EnvFactory> {
  const { onWarning } = parseOptions(schema, options);
  if (name.startsWith(GYM)) return openGymnasium(name.slice(GYM.length), onWarning);
  if (namesModule(name)) return openModule(name, onWarning);
  if (MJCF.test(name)) {
    throw new InputError(
      `${name} says nothing of reward. Name a module beside it instead, such as one with: export default { mjcf: ${quote(basename(name))}, reward: ({ qvel }) => qvel[0] };`,
    );
  }
  if (namesEnv(name)) return loadEnv(name);
  const ids = builtInEnvs.map(({ id }) => id).join(", ");
  throw new InputError(
    `There is no environment ${quote(name)}. Give the path of a JavaScript or TypeScript module, gym:ID for one of Gymnasium's, or one of: ${ids}.`,
  );
}

/** Whether `name` can only be a team's: a built-in id, or `pettingzoo:MODULE`. */
export function namesTeamEnv(name: string): boolean {
  return name.startsWith(PETTINGZOO) || teamEnvNamed(name) !== undefined;
}

/**
 * Opens a built-in environment for a team, a module whose default export is a `TeamEnvFactory`, or
 * `pettingzoo:MODULE` in a Python process.
 *
 * @example
 * const env = (await openTeamEnv("pettingzoo:mpe2.simple_reference_v3"))(new Random(1));
 */
export async function openTeamEnv(name: string): Promise<TeamEnvFactory> {
  if (name.startsWith(PETTINGZOO)) return openPettingZoo(name.slice(PETTINGZOO.length));
  return namesModule(name) ? openTeamModule(name) : loadTeamEnv(name);
}
