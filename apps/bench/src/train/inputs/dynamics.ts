/** A run's dynamics model and termination rule, where they come from files. */

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { InputError } from "@ballast-rl/core-mdp";
import { importUserModule } from "@ballast-rl/core-mdp/internal/node";
import type { Runtime } from "@ballast-rl/nn";
import {
  type Dataset,
  type Dynamics,
  type DynamicsOptions,
  decodeDynamics,
  encodeDynamics,
  fitDynamics,
  isTerminationName,
  type Termination,
} from "@ballast-rl/offline-mbrl";
import { cached } from "../../cli/cache.js";
import { readBytes, saveFile } from "../../cli/files.js";
import { withProgress } from "../../cli/terminal.js";

/** What tells one data set from another. */
export function identityOf(data: Dataset): (string | NodeJS.ArrayBufferView)[] {
  const { observations, actions, rewards, starts, terminated, finals, actionSpace } = data;
  return [observations, actions, rewards, starts, terminated, finals, JSON.stringify(actionSpace)];
}

export async function loadDynamics(nn: Runtime, path: string): Promise<Dynamics> {
  return decodeDynamics(nn, await readBytes(path), path);
}

/** Methods with the same data, settings and seed share one model, through the cache. */
export function cachedDynamics(
  nn: Runtime,
  data: Dataset,
  options: DynamicsOptions,
): Promise<Dynamics> {
  const { random, signal: _signal, ...settings } = options;
  return cached({
    kind: "dynamics.safetensors",
    identity: [...identityOf(data), JSON.stringify([settings, random.state.key, nn.backend])],
    make: () =>
      withProgress("Fitting the model", ({ onProgress }) => {
        const onEpoch = (epoch: number): void => onProgress(epoch / Number(settings.maxEpochs));
        return fitDynamics(nn, data, { ...options, onEpoch });
      }),
    load: (path) => loadDynamics(nn, path),
    save: (path, dynamics) => saveFile(path, encodeDynamics(dynamics)),
  });
}

/** The rule in the module that an option names, if it names one, and its text, by which a resumed run notices an edit. */
export async function loadTermination(
  path: unknown,
): Promise<{ rule?: Termination; code?: string }> {
  if (typeof path !== "string" || isTerminationName(path) || !existsSync(path)) return {};
  const exported = await importUserModule(path);
  function rule(observation: ArrayLike<number>): boolean {
    let answer: unknown;
    try {
      answer = typeof exported === "function" ? exported(observation) : undefined;
    } catch (cause) {
      throw new InputError(`${path} failed: ${(cause as Error)?.message ?? cause}`, { cause });
    }
    if (typeof answer === "boolean") return answer;
    throw new InputError(
      `The default export of ${path} must take an observation, and return true where the task has ended or else false.`,
    );
  }
  return { rule, code: await readFile(path, "utf8") };
}
