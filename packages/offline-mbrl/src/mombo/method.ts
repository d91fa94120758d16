import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../source/model-based-source.js";
import { mombo, momboOptions, momboPreset } from "./mombo.js";

export const momboMethod = defineMethod({
  name: "mombo",
  description: "Model-based SAC with moment matching in place of sampling (offline)",
  paper: {
    authors: "Akgül, Haußmann and Kandemir",
    title:
      "Deterministic Uncertainty Propagation for Improved Model-Based Offline Reinforcement Learning",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: momboOptions,
  preset: momboPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      mombo(nn, data, { ...settings, ...model, random }),
});
