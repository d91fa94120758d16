/** The dynamics model and the termination rule of a run. */

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { InputError, type Random } from "@ballast-rl/core-mdp";
import { formatShare, quote } from "@ballast-rl/core-mdp/format";
import { fileError } from "@ballast-rl/core-mdp/internal/node";
import { option } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import {
  type Dataset,
  type Dynamics,
  type DynamicsOptions,
  decodeDynamics,
  encodeDynamics,
  fitDynamics,
  guessTermination,
  type Termination,
  type TerminationGuess,
  type TerminationName,
} from "@ballast-rl/offline-mbrl";
import { dynamicsEntries, falseEndings, TERMINATIONS } from "@ballast-rl/offline-mbrl/internal";
import * as v from "valibot";
import { cached } from "../../cli/cache.js";
import { saveFile } from "../../cli/run-folder.js";
import { progressBar } from "../../cli/terminal.js";
import type { Options } from "../config.js";

const prefixed = (key: string): string => `model${key[0].toUpperCase()}${key.slice(1)}`;

/** `fitDynamics`'s options under the command's names, such as modelHidden. */
export function asModelOptions<Value>(
  options: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [prefixed(key), value]));
}

export function dynamicsOptionsIn(options: Options): Omit<DynamicsOptions, "random"> {
  return Object.fromEntries(
    Object.keys(dynamicsEntries).map((key) => [key, options[prefixed(key)]]),
  );
}

const RULE_NAMES = Object.keys(TERMINATIONS).join(", ");

export const modelEntries = {
  ...asModelOptions(dynamicsEntries),
  dynamics: option(
    v.string("a file"),
    undefined,
    "an earlier run's dynamics.safetensors, in place of a new model",
  ),
  termination: option(
    v.string("a name or a file"),
    undefined,
    `where rollouts end: ${RULE_NAMES}, or a module whose default export takes an observation; by default it is read off the data`,
  ),
};

/** What tells one data set from another. */
export function identityOf(data: Dataset): (string | NodeJS.ArrayBufferView)[] {
  const { observations, actions, rewards, starts, terminated, finals, actionSpace } = data;
  return [observations, actions, rewards, starts, terminated, finals, JSON.stringify(actionSpace)];
}

export async function loadDynamics(nn: Runtime, path: string): Promise<Dynamics> {
  return decodeDynamics(
    nn,
    await readFile(path).catch((error) => Promise.reject(fileError(error, "read", path))),
    path,
  );
}

/** Methods with the same data, settings and seed share one model, through the cache. */
export function cachedDynamics(
  nn: Runtime,
  data: Dataset,
  options: Omit<DynamicsOptions, "random">,
  random: Random,
): Promise<Dynamics> {
  const settings = v.parse(v.object(dynamicsEntries), options);
  return cached({
    kind: "dynamics.safetensors",
    identity: [...identityOf(data), JSON.stringify([settings, random.state.key, nn.backend])],
    async make() {
      const bar = progressBar("Fitting the model");
      const onEpoch = (epoch: number): void => bar.show(epoch / settings.maxEpochs);
      return fitDynamics(nn, data, { ...settings, random, onEpoch }).finally(bar.clear);
    },
    load: (path) => loadDynamics(nn, path),
    save: (path, dynamics) => saveFile(path, encodeDynamics(dynamics)),
  });
}

/** A rule, and for a user's module its text, by which a resumed run notices an edit. */
export async function terminationFor(
  data: Dataset,
  name: string | undefined,
): Promise<TerminationGuess & { readonly code?: string }> {
  if (name === undefined) return guessTermination(data);
  const isBuiltIn = Object.hasOwn(TERMINATIONS, name);
  const rule = isBuiltIn ? TERMINATIONS[name as TerminationName] : await ruleIn(name);
  const share = falseEndings(rule, data);
  const doubt =
    share > 0 ? `, which would have cut off ${formatShare(share, 2)} of the logged steps` : "";
  const description = name === "none" ? "nowhere" : `by the rule ${name}${doubt}`;
  return { rule, description, ...(!isBuiltIn && { code: await readFile(name, "utf8") }) };
}

async function ruleIn(path: string): Promise<Termination> {
  if (!existsSync(path))
    throw new InputError(
      `termination must be one of ${RULE_NAMES}, or a module's path, not ${quote(path)}.`,
    );
  const failure = (cause: unknown): InputError =>
    new InputError(`${path} failed: ${(cause as Error)?.message ?? cause}`, { cause });
  const { default: rule }: { default?: unknown } = await import(pathToFileURL(path).href).catch(
    (cause) => Promise.reject(failure(cause)),
  );
  return (observation) => {
    let answer: unknown;
    try {
      answer = typeof rule === "function" ? rule(observation) : undefined;
    } catch (cause) {
      throw failure(cause);
    }
    if (typeof answer === "boolean") return answer;
    throw new InputError(
      `The default export of ${path} must take an observation, and return true where the task has ended or else false.`,
    );
  };
}
