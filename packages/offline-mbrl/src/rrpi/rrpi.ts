import type { NeuralLearner } from "@ballast-rl/agents";
import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { type WorldOptions, worldSettings } from "../dynamics/world.js";
import { kthSmallest } from "../regularised/aggregator.js";
import { regularizedOptions, regularizedPreset } from "../regularised/options.js";
import { regularizedLearner } from "../regularised/trainer.js";

export const rrpiOptions = {
  ...regularizedOptions,
  member: option(
    is.oneOf(["worst", "random"]),
    "worst",
    "Which dynamics model gives each target and next state: the worst, or a random one, as in the paper's ablation.",
  ),
};

export type RrpiOptions = OptionsOf<typeof rrpiOptions> & Seeded & WorldOptions;

export const rrpiPreset = regularizedPreset({});

/** Lin and others, "Robust Regularized Policy Iteration under Transition Uncertainty". */
export function rrpi(nn: Runtime, data: Dataset, options: RrpiOptions): NeuralLearner {
  const settings = worldSettings(rrpiOptions, options, rrpiPreset({ data }).options);
  return regularizedLearner("RRPI", nn, data, settings, (members, random) =>
    settings.member === "worst"
      ? kthSmallest(1)
      : (values, weights) => kthSmallest(1 + random.integer(members))(values, weights),
  );
}
