import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../source/model-based-source.js";
import { cbop } from "./cbop.js";
import { cbopOptions, cbopPreset } from "./options.js";

export const cbopMethod = defineMethod({
  name: "cbop",
  description: "Model-based value expansion with a lower confidence bound as its target (offline)",
  paper: {
    authors: "Jeong and others",
    title: "Conservative Bayesian Model-Based Value Expansion for Offline Policy Optimization",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: cbopOptions,
  preset: cbopPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      cbop(nn, data, { ...settings, ...model, random }),
});
