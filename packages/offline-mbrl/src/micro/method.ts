import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../source/model-based-source.js";
import { micro, microOptions, microPreset } from "./micro.js";

export const microMethod = defineMethod({
  name: "micro",
  description: "Model-based SAC with the worst of the models' next values (offline)",
  paper: {
    authors: "Liu and others",
    title: "MICRO: Model-Based Offline Reinforcement Learning with a Conservative Bellman Operator",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: microOptions,
  preset: microPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      micro(nn, data, { ...settings, ...model, random }),
});
