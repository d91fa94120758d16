import { defineMethod } from "@ballast-rl/core-mdp";
import { modelBasedSource } from "../../source/model-based-source.js";
import { pmdb, pmdbOptions, pmdbPreset } from "./pmdb.js";

export const pmdbMethod = defineMethod({
  name: "pmdb",
  description: "KL-regularised policy iteration against the k-th worst model (offline)",
  paper: {
    authors: "Guo, Shao and Geng",
    title: "Model-Based Offline Reinforcement Learning with Pessimism-Modulated Dynamics Belief",
  },
  supports: "Bounded continuous actions",
  learnsFrom: modelBasedSource,
  options: pmdbOptions,
  preset: pmdbPreset,
  create:
    ({ nn, data, random }, settings) =>
    (model) =>
      pmdb(nn, data, { ...settings, ...model, random }),
});
