import type { NeuralLearner } from "@ballast-rl/agents";
import { oneOf, option } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { worldSettings } from "../dynamics/world.js";
import { kthSmallest } from "../regularised/aggregator.js";
import { type RegularizedOptions, regularisedEntries } from "../regularised/options.js";
import { regularisedLearner } from "../regularised/trainer.js";

export interface RrpiOptions extends RegularizedOptions {
  /** Which member gives a row's target and its next state. `random` is the paper's ablation. @defaultValue "worst" */
  readonly member?: "worst" | "random";
}

export const rrpiEntries = {
  ...regularisedEntries,
  member: option(
    oneOf(["worst", "random"]),
    "worst",
    "which model gives each target: the worst, or a random one",
  ),
};

/** Lin and others, "Robust Regularized Policy Iteration under Transition Uncertainty". */
export function rrpi(nn: Runtime, data: Dataset, options: RrpiOptions): NeuralLearner {
  const settings = worldSettings(rrpiEntries, options);
  return regularisedLearner("RRPI", nn, data, settings, (members, random) =>
    settings.member === "worst"
      ? kthSmallest(1)
      : (values, weights) => kthSmallest(1 + random.integer(members))(values, weights),
  );
}
