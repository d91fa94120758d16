import { defineMethod } from "@ballast-rl/core-mdp";
import { envsOf } from "../simulator/simulator.js";
import { simulatorSource } from "../simulator/source.js";
import { dqn } from "./dqn.js";
import { dqnOptions } from "./options.js";
import { dqnPreset } from "./preset.js";

export const dqnMethod = defineMethod({
  name: "dqn",
  description: "DQN or Double DQN, for discrete actions",
  paper: {
    authors: "Mnih and others",
    title: "Human-level Control through Deep Reinforcement Learning",
  },
  supports:
    "Discrete actions, or multi-discrete ones with up to 1,024 combinations, with or without masks",
  learnsFrom: simulatorSource,
  options: dqnOptions,
  preset: dqnPreset,
  create: ({ nn, makeEnv, random }, settings) =>
    dqn(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});
