import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../source/model-based-source.js";
import { phyb, phybOptions, phybPreset } from "./phyb.js";

export const phybMethod = defineMethod({
  name: "phyb",
  description: "KL-regularised policy iteration against a blend of the worst models (offline)",
  paper: {
    authors: "Lin, Wang and Zheng",
    title: "Regularized Offline Policy Optimization with Posterior Hybrid Bayesian Belief",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: phybOptions,
  preset: phybPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      phyb(nn, data, { ...settings, ...model, random }),
});
