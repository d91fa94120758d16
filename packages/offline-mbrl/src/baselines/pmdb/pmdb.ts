import type { NeuralLearner } from "@ballast-rl/agents";
import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../../data/dataset.js";
import { type WorldOptions, worldSettings } from "../../dynamics/world.js";
import { kthSmallest, requireAmong } from "../../regularised/aggregator.js";
import { regularizedOptions, regularizedPreset } from "../../regularised/options.js";
import { regularizedLearner } from "../../regularised/trainer.js";

export const pmdbOptions = {
  ...regularizedOptions,
  k: option(is.positiveWhole, 2, "Rank k, from the worst, of the model that gives each target."),
};

export type PmdbOptions = OptionsOf<typeof pmdbOptions> & Seeded & WorldOptions;

export const pmdbPreset = regularizedPreset({ large: { drawn: 5 } });

/** Guo, Shao and Geng, "Model-Based Offline Reinforcement Learning with Pessimism-Modulated Dynamics Belief". */
export function pmdb(nn: Runtime, data: Dataset, options: PmdbOptions): NeuralLearner {
  const settings = worldSettings(pmdbOptions, options, pmdbPreset({ data }).options);
  return regularizedLearner("PMDB", nn, data, settings, (members) =>
    kthSmallest(requireAmong(settings.k, members)),
  );
}
