import type { NeuralLearner } from "@ballast-rl/agents";
import type { Seeded } from "@ballast-rl/agents/seams";
import type { OptionsOf } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { type WorldOptions, worldSettings } from "../dynamics/world.js";
import { requireAmong } from "../regularised/aggregator.js";
import { regularizedOptions, regularizedPreset } from "../regularised/options.js";
import { regularizedLearner } from "../regularised/trainer.js";
import { beliefOptions, hybridBelief } from "./belief.js";

export const phybOptions = { ...regularizedOptions, ...beliefOptions };

export type PhybOptions = OptionsOf<typeof phybOptions> & Seeded & WorldOptions;

export const phybPreset = regularizedPreset<PhybOptions>({
  small: { k: 3 },
  large: { k: 3 },
  paper: { hidden: [256, 512, 256], batchSize: 512, weighting: "released" },
});

/** Lin, Wang and Zheng, "Regularized Offline Policy Optimization with Posterior Hybrid Bayesian Belief". */
export function phyb(nn: Runtime, data: Dataset, options: PhybOptions): NeuralLearner {
  const settings = worldSettings(phybOptions, options, phybPreset({ data }).options);
  const { k, softness, weighting } = settings;
  return regularizedLearner("PhyB", nn, data, settings, (members) =>
    hybridBelief({ k: requireAmong(k, members), softness, weighting }),
  );
}
