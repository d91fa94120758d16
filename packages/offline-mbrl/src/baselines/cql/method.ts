import { modelFreeMethod } from "../../source/define.js";
import { cql, cqlOptions, cqlPreset } from "./cql.js";

export const cqlMethod = modelFreeMethod({
  name: "cql",
  description: "Conservative Q-learning, for any actions (offline)",
  paper: {
    authors: "Kumar and others",
    title: "Conservative Q-Learning for Offline Reinforcement Learning",
  },
  options: cqlOptions,
  preset: cqlPreset,
  learner: cql,
});
