import { defineMethod } from "@ballast-rl/core-mdp";
import { dataSource } from "../source/source.js";
import { fqiOptions, fqiPreset, rfqiOptions, rfqiPreset } from "./options.js";
import { fqi, rfqi } from "./rfqi.js";

export const fqiMethod = defineMethod({
  name: "fqi",
  description: "Fitted Q iteration, constrained to actions like the logged ones (offline)",
  supports: "Discrete or bounded continuous actions",
  learnsFrom: dataSource,
  options: fqiOptions,
  preset: fqiPreset,
  create: ({ nn, data, random }, settings) => fqi(nn, data, { ...settings, random }),
});

export const rfqiMethod = defineMethod({
  name: "rfqi",
  description: "Fitted Q iteration that is robust to a change in total variation (offline)",
  paper: {
    authors: "Panaganti, Xu, Kalathil and Ghavamzadeh",
    title: "Robust Reinforcement Learning using Offline Data",
  },
  supports: "Discrete or bounded continuous actions",
  learnsFrom: dataSource,
  options: rfqiOptions,
  preset: rfqiPreset,
  create: ({ nn, data, random }, settings) => rfqi(nn, data, { ...settings, random }),
});
