import type { NeuralLearner } from "@ballast-rl/agents";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { worldSettings } from "../dynamics/world.js";
import { requireAmong } from "../regularised/aggregator.js";
import { type RegularizedOptions, regularisedEntries } from "../regularised/options.js";
import { regularisedLearner } from "../regularised/trainer.js";
import { type BeliefOptions, beliefEntries, hybridBelief } from "./belief.js";

/** `softness` is in units of the rewards' root mean square. */
export interface PhybOptions extends RegularizedOptions, BeliefOptions {}

export const phybEntries = { ...regularisedEntries, ...beliefEntries };

/** Lin, Wang and Zheng, "Regularized Offline Policy Optimization with Posterior Hybrid Bayesian Belief". */
export function phyb(nn: Runtime, data: Dataset, options: PhybOptions): NeuralLearner {
  const settings = worldSettings(phybEntries, options);
  const { k, softness, weighting } = settings;
  return regularisedLearner("PhyB", nn, data, settings, (members) =>
    hybridBelief({ k: requireAmong(k, members), softness, weighting }),
  );
}
