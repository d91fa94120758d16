import {
  envsOf,
  mpoOptions,
  mpoPreset,
  simulatorSource,
  td3Preset,
} from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { modelsOf, modelsOption, withUsualModels } from "../model-variants.js";
import { aggregationOptions, svgOptions } from "./options.js";
import { robustMpo, robustSvg } from "./robust-mpo.js";

const shared = {
  paper: {
    authors: "Mankowitz and others",
    title: "Robust Reinforcement Learning for Continuous Control with Model Misspecification",
  },
  supports: "Bounded continuous actions, in an environment whose state and parameters can be set",
  learnsFrom: simulatorSource,
  goal: ({ aggregate }: { readonly aggregate: string }): string =>
    `The best return if each step goes as in the ${aggregate} of the models`,
};

export const robustMpoMethod = defineMethod({
  ...shared,
  name: "robust-mpo",
  description: "MPO whose critic takes the worst, or the mean, of a step in several models",
  options: { models: modelsOption, ...aggregationOptions, ...mpoOptions },
  preset: withUsualModels(mpoPreset),
  create: ({ nn, makeEnv, random }, { models, ...settings }) =>
    robustMpo(nn, envsOf(makeEnv, 1, random)[0], {
      ...settings,
      models: modelsOf(makeEnv, models, random),
      random: random.split("learner"),
    }),
});

export const robustSvgMethod = defineMethod({
  ...shared,
  name: "robust-svg",
  description: "SVG whose critic takes the worst, or the mean, of a step in several models",
  options: { models: modelsOption, ...aggregationOptions, ...svgOptions },
  preset: withUsualModels(td3Preset),
  create: ({ nn, makeEnv, random }, { models, ...settings }) =>
    robustSvg(nn, envsOf(makeEnv, 1, random)[0], {
      ...settings,
      models: modelsOf(makeEnv, models, random),
      random: random.split("learner"),
    }),
});
