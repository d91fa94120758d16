import { envsOf, envsOption, ppoPreset, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { modelsOf, modelsOption, withUsualModels } from "../model-variants.js";
import { rcAc, rcAcOptions } from "./rc-ac.js";

export const rcAcNetworkMethod = defineMethod({
  name: "rc-ac",
  description: "PPO for the worst of several models, within a budget on the worst-case cost",
  paper: { authors: "Russel", title: "Learning to Act with Robustness" },
  supports:
    "Discrete, multi-discrete or continuous actions, in an environment whose state and parameters can be set",
  learnsFrom: simulatorSource,
  options: { models: modelsOption, ...rcAcOptions, envs: envsOption },
  preset: withUsualModels(ppoPreset),
  goal: ({ budget }) =>
    `The best return if each step goes as in the worst of the models${budget === undefined ? "" : `, at a discounted cost of at most ${budget}`}`,
  create: ({ nn, makeEnv, random }, { models, envs, ...settings }) =>
    rcAc(nn, envsOf(makeEnv, envs, random), {
      ...settings,
      models: modelsOf(makeEnv, models, random),
      random: random.split("learner"),
    }),
});
