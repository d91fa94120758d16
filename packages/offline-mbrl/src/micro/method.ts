import { modelBasedMethod } from "../source/define.js";
import { micro, microOptions, microPreset } from "./micro.js";

export const microMethod = modelBasedMethod({
  name: "micro",
  description: "Model-based SAC with the worst of the models' next values (offline)",
  paper: {
    authors: "Liu and others",
    title: "MICRO: Model-Based Offline Reinforcement Learning with a Conservative Bellman Operator",
  },
  options: microOptions,
  preset: microPreset,
  learner: micro,
});
