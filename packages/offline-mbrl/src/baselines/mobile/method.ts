import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../../source/model-based-source.js";
import { mobile, mobileOptions, mobilePreset } from "./mobile.js";

export const mobileMethod = defineMethod({
  name: "mobile",
  description: "Model-based SAC, penalised by the spread of the models' values (offline)",
  paper: {
    authors: "Sun and others",
    title: "Model-Bellman Inconsistency for Model-based Offline Reinforcement Learning",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: mobileOptions,
  preset: mobilePreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      mobile(nn, data, { ...settings, ...model, random }),
});
