import { modelFreeMethod } from "../../source/define.js";
import { edac, edacOptions, edacPreset } from "./edac.js";

export const edacMethod = modelFreeMethod({
  name: "edac",
  description: "SAC with the minimum of many diversified critics (offline)",
  paper: {
    authors: "An and others",
    title: "Uncertainty-Based Offline Reinforcement Learning with Diversified Q-Ensemble",
  },
  supports: "Bounded continuous actions",
  options: edacOptions,
  preset: edacPreset,
  learner: edac,
});
