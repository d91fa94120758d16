import { defineMethod } from "@ballast-rl/core-mdp";
import { envsOf } from "../simulator/simulator.js";
import { simulatorSource } from "../simulator/source.js";
import { mpo } from "./mpo.js";
import { mpoOptions, mpoPreset } from "./options.js";

export const mpoMethod = defineMethod({
  name: "mpo",
  description: "Maximum a posteriori policy optimisation, for continuous actions",
  paper: { authors: "Abdolmaleki and others", title: "Maximum a Posteriori Policy Optimisation" },
  supports: "Bounded continuous actions",
  learnsFrom: simulatorSource,
  options: mpoOptions,
  preset: mpoPreset,
  create: ({ nn, makeEnv, random }, settings) =>
    mpo(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});
