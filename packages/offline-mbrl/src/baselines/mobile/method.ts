import { modelBasedMethod } from "../../source/define.js";
import { mobile, mobileOptions, mobilePreset } from "./mobile.js";

export const mobileMethod = modelBasedMethod({
  name: "mobile",
  description: "Model-based SAC, penalised by the spread of the models' values (offline)",
  paper: {
    authors: "Sun and others",
    title: "Model-Bellman Inconsistency for Model-based Offline Reinforcement Learning",
  },
  options: mobileOptions,
  preset: mobilePreset,
  learner: mobile,
});
