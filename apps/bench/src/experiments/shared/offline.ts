import type { NeuralLearner } from "@ballast-rl/agents";
import { type Random, train } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import type { Dataset, OfflineMethodName } from "@ballast-rl/offline-mbrl";
import type { Config } from "../../train/config.js";
import { OFFLINE_METHODS } from "../../train/offline/methods.js";
import { cachedDynamics, dynamicsOptionsIn, terminationFor } from "../../train/offline/model.js";
import { presetOptions } from "../../train/offline/preset.js";

/** A method, and what differs from its preset, under the command's names. */
export interface OfflineRecipe extends Pick<Config, "steps" | "options"> {
  readonly method: OfflineMethodName;
}

/**
 * Trains as `ballast train --data` does. The arms of a seed share one dynamics model.
 *
 * @param watch - Is called after each tenth of the updates.
 */
export async function trainedOffline(
  data: Dataset,
  recipe: OfflineRecipe,
  random: Random,
  watch?: (learner: NeuralLearner) => void,
): Promise<NeuralLearner> {
  const { create, entries, hasModel } = OFFLINE_METHODS[recipe.method];
  const { steps, options: usual } = presetOptions(recipe.method, data, undefined, recipe.steps);
  const all = { ...usual, ...recipe.options };
  const nn = await createRuntime();
  const world = hasModel && {
    dynamics: await cachedDynamics(nn, data, dynamicsOptionsIn(all), random.split("model")),
    termination: (await terminationFor(data, undefined)).rule,
  };
  const own = Object.fromEntries(Object.keys(entries).map((key) => [key, all[key]]));
  const learner = create(nn, data, { ...own, ...world, random: random.split("learner") } as never);
  await train(learner, { steps, every: Math.ceil(steps / 10), onMetrics: () => watch?.(learner) });
  return learner;
}
