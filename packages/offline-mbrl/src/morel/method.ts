import { modelBasedMethod } from "../source/define.js";
import { morel } from "./morel.js";
import { morelOptions, morelPreset } from "./options.js";

export const morelMethod = modelBasedMethod({
  name: "morel",
  description: "Natural policy gradient in a model that halts where it is uncertain (offline)",
  paper: {
    authors: "Kidambi, Rajeswaran, Netrapalli and Joachims",
    title: "MOReL: Model-Based Offline Reinforcement Learning",
  },
  options: morelOptions,
  preset: morelPreset,
  learner: morel,
});
