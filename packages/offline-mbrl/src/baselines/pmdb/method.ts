import { modelBasedMethod } from "../../source/define.js";
import { pmdb, pmdbOptions, pmdbPreset } from "./pmdb.js";

export const pmdbMethod = modelBasedMethod({
  name: "pmdb",
  description: "KL-regularised policy iteration against the k-th worst model (offline)",
  paper: {
    authors: "Guo, Shao and Geng",
    title: "Model-Based Offline Reinforcement Learning with Pessimism-Modulated Dynamics Belief",
  },
  options: pmdbOptions,
  preset: pmdbPreset,
  learner: pmdb,
});
