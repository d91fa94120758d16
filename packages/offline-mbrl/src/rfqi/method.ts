import { modelFreeMethod } from "../source/define.js";
import { fqiOptions, fqiPreset, rfqiOptions, rfqiPreset } from "./options.js";
import { fqi, rfqi } from "./rfqi.js";

export const fqiMethod = modelFreeMethod({
  name: "fqi",
  description: "Fitted Q iteration, constrained to actions like the logged ones (offline)",
  options: fqiOptions,
  preset: fqiPreset,
  learner: fqi,
});

export const rfqiMethod = modelFreeMethod({
  name: "rfqi",
  description: "Fitted Q iteration that is robust to a change in total variation (offline)",
  paper: {
    authors: "Panaganti, Xu, Kalathil and Ghavamzadeh",
    title: "Robust Reinforcement Learning using Offline Data",
  },
  options: rfqiOptions,
  preset: rfqiPreset,
  learner: rfqi,
});
