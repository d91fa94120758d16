import { defineMethod, modelSource } from "@ballast-rl/core-mdp";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import { onlineRun } from "./evaluation.js";
import { aqBrmdp, continuingPsrl } from "./learner.js";
import { aqOptions, onlineOptions } from "./options.js";

const common = {
  paper: {
    authors: "Song, Wang and Zhou",
    title:
      "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning via Quantile Bayesian Risk MDPs",
  },
  supports: "Discounted rewards, which it is told",
  learnsFrom: modelSource,
  preset: () => ({ steps: 4500, options: {} }),
};

export const aqBrmdpMethod = defineMethod({
  name: "aq-brmdp",
  description: "Online learning by posterior quantiles that rise for neglected actions",
  ...common,
  options: omitOptions(aqOptions, ["random"]),
  create: ({ mdp, random }, settings) =>
    onlineRun(mdp, aqBrmdp(mdp, { ...settings, random }), settings.discount),
});

export const psrlMethod = defineMethod({
  name: "psrl",
  description: "Online learning by posterior sampling",
  ...common,
  options: omitOptions(onlineOptions, ["random"]),
  create: ({ mdp, random }, settings) =>
    onlineRun(mdp, continuingPsrl(mdp, { ...settings, random }), settings.discount),
});
