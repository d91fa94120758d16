import type { NeuralLearner } from "@ballast-rl/agents";
import { type Random, resolveMethod, train } from "@ballast-rl/core-mdp";
import type { Dataset, OfflineMethodName } from "@ballast-rl/offline-mbrl";
import type { Config } from "../../train/config.js";
import { cachedDynamics } from "../../train/inputs/dynamics.js";
import { methodFor } from "../../train/methods.js";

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
  const method = await methodFor(recipe.method);
  const { steps, start } = await resolveMethod(method, { data, dynamics: cachedDynamics }, recipe);
  const learner = (await start(random)).learner as NeuralLearner;
  await train(learner, { steps, every: Math.ceil(steps / 10), onMetrics: () => watch?.(learner) });
  return learner;
}
