import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../source/model-based-source.js";
import { rrpi, rrpiOptions, rrpiPreset } from "./rrpi.js";

export const rrpiMethod = defineMethod({
  name: "rrpi",
  description: "KL-regularised policy iteration against the worst model (offline)",
  paper: {
    authors: "Lin and others",
    title: "Robust Regularized Policy Iteration under Transition Uncertainty",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: rrpiOptions,
  preset: rrpiPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      rrpi(nn, data, { ...settings, ...model, random }),
});
