import { defineMethod } from "@ballast-rl/core-mdp";
import { dataSource } from "../../source/source.js";
import { edac, edacOptions, edacPreset } from "./edac.js";

export const edacMethod = defineMethod({
  name: "edac",
  description: "SAC with the minimum of many diversified critics (offline)",
  paper: {
    authors: "An and others",
    title: "Uncertainty-Based Offline Reinforcement Learning with Diversified Q-Ensemble",
  },
  supports: "Bounded continuous actions",
  learnsFrom: dataSource,
  options: edacOptions,
  preset: edacPreset,
  create: ({ nn, data, random }, settings) => edac(nn, data, { ...settings, random }),
});
