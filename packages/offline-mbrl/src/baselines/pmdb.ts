import type { NeuralLearner } from "@ballast-rl/agents";
import { option, positiveWhole } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { worldSettings } from "../dynamics/world.js";
import { kthSmallest, requireAmong } from "../regularised/aggregator.js";
import { type RegularizedOptions, regularisedEntries } from "../regularised/options.js";
import { regularisedLearner } from "../regularised/trainer.js";

export interface PmdbOptions extends RegularizedOptions {
  /** The target is that of the k-th worst member. @defaultValue 2 */
  readonly k?: number;
}

export const pmdbEntries = {
  ...regularisedEntries,
  k: option(positiveWhole, 2, "the target is that of the k-th worst model"),
};

/** Guo, Shao and Geng, "Model-Based Offline Reinforcement Learning with Pessimism-Modulated Dynamics Belief". */
export function pmdb(nn: Runtime, data: Dataset, options: PmdbOptions): NeuralLearner {
  const settings = worldSettings(pmdbEntries, options);
  return regularisedLearner("PMDB", nn, data, settings, (members) =>
    kthSmallest(requireAmong(settings.k, members)),
  );
}
