import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedOptions } from "../../model-based/options.js";
import { modelBasedSource } from "../../source/model-based-source.js";
import { mopo, mopoPreset } from "./mopo.js";

export const mopoMethod = defineMethod({
  name: "mopo",
  description: "Model-based SAC, penalised by the models' predicted noise (offline)",
  paper: { authors: "Yu and others", title: "MOPO: Model-based Offline Policy Optimization" },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: modelBasedOptions,
  preset: mopoPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      mopo(nn, data, { ...settings, ...model, random }),
});
