import { mpoOptions } from "@ballast-rl/agents/seams";
import type { Declarations } from "@ballast-rl/core-mdp/options";
import { modelEntries, svgSchema } from "@ballast-rl/robust-control/internal";
import { robustMpo, robustSvg } from "@ballast-rl/robust-control/robust-mpo";
import { envsOf } from "../../simulators/streams.js";
import type { NeuralMethod } from "../neural/method.js";
import { modelsEntry, modelsOf, presetWithModels } from "./models.js";

function across(
  name: string,
  entries: Declarations,
  base: "mpo" | "ddpg",
  learner: typeof robustMpo,
): NeuralMethod {
  return {
    description: `${name} whose critic takes the worst, or the mean, of a step in several models`,
    entries: { models: modelsEntry, ...modelEntries, ...entries },
    goal: ({ aggregate }) =>
      `The best return if each step goes as in the ${aggregate} of the models`,
    preset: presetWithModels(base),
    create: (nn, make, { models, ...options }, random) =>
      learner(nn, envsOf(make, 1, random)[0], {
        ...options,
        models: modelsOf(make, models, random),
        random: random.split("learner"),
      }),
  };
}

export const ROBUST_MPO_METHODS = {
  "robust-mpo": across("MPO", mpoOptions, "mpo", robustMpo),
  "robust-svg": across("SVG", svgSchema, "ddpg", robustSvg),
};
