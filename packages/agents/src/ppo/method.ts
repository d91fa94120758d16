import { defineMethod } from "@ballast-rl/core-mdp";
import { envsOf } from "../simulator/simulator.js";
import { envsOption, simulatorSource } from "../simulator/source.js";
import { ppoOptions } from "./options.js";
import { ppo } from "./ppo.js";
import { ppoPreset } from "./preset.js";

export const ppoMethod = defineMethod({
  name: "ppo",
  description: "Proximal policy optimisation, for any actions, with or without an LSTM",
  paper: { authors: "Schulman and others", title: "Proximal Policy Optimization Algorithms" },
  supports: "Discrete, multi-discrete or continuous actions, masks, and partial observability",
  learnsFrom: simulatorSource,
  options: { ...ppoOptions, envs: envsOption },
  preset: ppoPreset,
  create: ({ nn, makeEnv, random }, { envs, ...settings }) =>
    ppo(nn, envsOf(makeEnv, envs, random), { ...settings, random: random.split("learner") }),
});
