import {
  type Env,
  type ParameterRanges,
  type Random,
  randomParameters,
} from "@ballast-rl/core-mdp";
import { ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import { createRuntime } from "@ballast-rl/nn";
import { type CollectionOptions, collect, type Dataset } from "@ballast-rl/offline-mbrl";
import { collectionOptions } from "@ballast-rl/offline-mbrl/data-options";
import { loadDataset, saveDataset } from "@ballast-rl/offline-mbrl/node";
import { cached } from "../cli/cache.js";
import { withProgress } from "../cli/terminal.js";
import { openAlone, settingOf, withSpaces } from "../policies/open.js";
import type { PolicyFlags } from "../policies/reading.js";
import type { Setting } from "../policies/setting.js";
import { isBuiltIn, openSimulator } from "../simulators/open.js";

/** All that decides a collected data set. */
export interface Collection
  extends Omit<CollectionOptions, "policy">,
    PolicyFlags,
    Pick<Setting, "param"> {
  readonly env: string;
  readonly policy?: string;
  readonly vary?: ParameterRanges;
}

/**
 * A set that needs a trained agent is cached, if its environment is built in and so cannot have changed.
 *
 * @param check - Is told whether the environment masks actions, and may refuse before the work starts.
 */
export async function collected(
  collection: Collection,
  check?: (masked: boolean) => void,
): Promise<Dataset> {
  const { env, policy: file, vary } = collection;
  const options = parseOptions(collectionOptions, ownOptions(collectionOptions, collection));
  const alone = file === undefined ? undefined : await openAlone(file, collection);
  const { param, horizon }: Setting =
    file === undefined ? collection : settingOf(alone, collection);
  const simulator = await openSimulator(env, { param }, horizon);
  check?.(simulator.isMasked);
  // A module is the user's own, even where it wraps a built-in environment.
  const id = isBuiltIn(env) || env.startsWith("gym:") ? env : undefined;
  const policy =
    file === undefined ? undefined : await withSpaces(alone, file, collection, simulator);
  const makeEnv = (random: Random): Env =>
    vary ? randomParameters(simulator.makeEnv(random), vary) : simulator.makeEnv(random);
  const make = (): Promise<Dataset> =>
    withProgress("Training the agent", ({ onProgress, onNote: onWarning }) =>
      collect({ ...simulator, id, makeEnv }, { ...options, policy, onProgress, onWarning }),
    );
  if (options.quality === "random" || !isBuiltIn(env)) return make();
  return cached({
    kind: "minari-v0",
    identity: [
      JSON.stringify([
        env,
        { ...simulator.changes, ...vary },
        options,
        (await createRuntime()).backend,
      ]),
    ],
    make,
    load: loadDataset,
    save: (path, data) => saveDataset(path, data, { force: true }),
  });
}
