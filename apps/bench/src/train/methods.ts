import * as agents from "@ballast-rl/agents/methods";
import * as certification from "@ballast-rl/certification/methods";
import { defineMethod, InputError, type Method } from "@ballast-rl/core-mdp";
import { namesModule } from "@ballast-rl/core-mdp/format";
import { importUserModule } from "@ballast-rl/core-mdp/internal/node";
import { namesEnv } from "@ballast-rl/envs/node";
import * as adversarial from "@ballast-rl/marl-adversarial/methods";
import * as offline from "@ballast-rl/offline-mbrl/methods";
import * as risk from "@ballast-rl/risk-measures/methods";
import * as ambiguity from "@ballast-rl/rmdp-ambiguity/methods";
import * as control from "@ballast-rl/robust-control/methods";
import type { Config } from "./config.js";

const PACKAGES = [agents, certification, adversarial, control, offline, risk, ambiguity];

/** Every package's methods. Some names have two forms: a table for a model, and a network for a simulator. */
export const BUILT_IN_METHODS: readonly Method[] = PACKAGES.flatMap((methods) =>
  Object.values<Method>(methods),
);

/** The definitions of a built-in name, or the one that a user's module exports. */
export async function formsOf(name: string): Promise<readonly Method[]> {
  if (namesModule(name)) return [await methodIn(name)];
  const forms = BUILT_IN_METHODS.filter((method) => method.name === name);
  if (forms.length > 0) return forms;
  const names = [...new Set(BUILT_IN_METHODS.map((method) => method.name))].join(", ");
  throw new InputError(
    `There is no method "${name}" to train. Give the path of your own module, or one of: ${names}.`,
  );
}

type Choice = Pick<Config, "env" | "options">;

/** The form that suits the environment. A base learner that is a network can learn in a model too. */
export function formFor(forms: readonly Method[], { env, options }: Choice): Method {
  const isTabular =
    options?.base === undefined ? !namesEnv(env ?? "") : options.base === "q-learning";
  return forms.find(({ learnsFrom }) => (learnsFrom.name === "model") === isTabular) ?? forms[0];
}

export async function methodFor(name: string, choice: Choice = {}): Promise<Method> {
  return formFor(await formsOf(name), choice);
}

async function methodIn(path: string): Promise<Method> {
  const found = await importUserModule(path);
  if (typeof found !== "object" || found === null)
    throw new InputError(
      `The default export of ${path} must be a method: export default defineMethod({ … }).`,
    );
  try {
    return defineMethod(found as Method);
  } catch (cause) {
    throw new InputError(`${path} is not a valid method: ${(cause as Error).message}`, { cause });
  }
}
