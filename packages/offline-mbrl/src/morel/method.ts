import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../source/model-based-source.js";
import { morel } from "./morel.js";
import { morelOptions, morelPreset } from "./options.js";

export const morelMethod = defineMethod({
  name: "morel",
  description: "Natural policy gradient in a model that halts where it is uncertain (offline)",
  paper: {
    authors: "Kidambi, Rajeswaran, Netrapalli and Joachims",
    title: "MOReL: Model-Based Offline Reinforcement Learning",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: morelOptions,
  preset: morelPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      morel(nn, data, { ...settings, ...model, random }),
});
