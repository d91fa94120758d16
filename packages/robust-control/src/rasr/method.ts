import {
  envsOf,
  envsOption,
  ppoOptions,
  ppoPreset,
  simulatorSource,
} from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { is, option, withDefault } from "@ballast-rl/core-mdp/options";
import { namedRisk, RISK_NAMES, riskOptions } from "@ballast-rl/risk-measures/registry";
import { modelsOf, modelsOption, withUsualModels } from "../model-variants.js";
import { rasrAc } from "./rasr-ac.js";

export const rasrAcNetworkMethod = defineMethod({
  name: "rasr-ac",
  description: "PPO for a nested risk over several models",
  paper: { authors: "Russel", title: "Learning to Act with Robustness" },
  supports:
    "Discrete, multi-discrete or continuous actions, in an environment whose state and parameters can be set",
  learnsFrom: simulatorSource,
  options: {
    models: modelsOption,
    risk: option(
      is.oneOf(RISK_NAMES),
      "erm",
      "Risk measure ρ over the models: erm, evar, cvar or var.",
    ),
    beta: withDefault(riskOptions.beta, 0.9),
    level: withDefault(riskOptions.level, 0.5),
    ...ppoOptions,
    envs: envsOption,
  },
  preset: withUsualModels(ppoPreset),
  goal: ({ risk }) => `The best return if each step is valued by its ${risk} over the models`,
  create: ({ nn, makeEnv, random }, { models, risk, beta, level, envs, ...settings }) =>
    rasrAc(nn, envsOf(makeEnv, envs, random), {
      ...settings,
      models: modelsOf(makeEnv, models, random),
      risk: namedRisk({ risk, beta, level }),
      random: random.split("learner"),
    }),
});
