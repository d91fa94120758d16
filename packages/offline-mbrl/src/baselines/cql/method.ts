import { defineMethod } from "@ballast-rl/core-mdp";
import { dataSource } from "../../source/source.js";
import { cql, cqlOptions, cqlPreset } from "./cql.js";

export const cqlMethod = defineMethod({
  name: "cql",
  description: "Conservative Q-learning, for any actions (offline)",
  paper: {
    authors: "Kumar and others",
    title: "Conservative Q-Learning for Offline Reinforcement Learning",
  },
  supports: "Discrete or bounded continuous actions",
  learnsFrom: dataSource,
  options: cqlOptions,
  preset: cqlPreset,
  create: ({ nn, data, random }, settings) => cql(nn, data, { ...settings, random }),
});
