import { modelBasedOptions } from "../../model-based/options.js";
import { modelBasedMethod } from "../../source/define.js";
import { mopo, mopoPreset } from "./mopo.js";

export const mopoMethod = modelBasedMethod({
  name: "mopo",
  description: "Model-based SAC, penalised by the models' predicted noise (offline)",
  paper: { authors: "Yu and others", title: "MOPO: Model-based Offline Policy Optimization" },
  options: modelBasedOptions,
  preset: mopoPreset,
  learner: mopo,
});
