import { modelBasedMethod } from "../source/define.js";
import { mombo, momboOptions, momboPreset } from "./mombo.js";

export const momboMethod = modelBasedMethod({
  name: "mombo",
  description: "Model-based SAC with moment matching in place of sampling (offline)",
  paper: {
    authors: "Akgül, Haußmann and Kandemir",
    title:
      "Deterministic Uncertainty Propagation for Improved Model-Based Offline Reinforcement Learning",
  },
  options: momboOptions,
  preset: momboPreset,
  learner: mombo,
});
