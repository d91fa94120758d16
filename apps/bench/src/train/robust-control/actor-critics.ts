/** The forms with networks of three tabular actor-critics. */

import { ppoOptions } from "@ballast-rl/agents/seams";
import { nonNegative, oneOf, option, share } from "@ballast-rl/core-mdp/options";
import { RISK_MEASURES, RISK_NAMES, type RiskChoice } from "@ballast-rl/risk-measures/registry";
import { robustNac } from "@ballast-rl/robust-control/average-reward";
import { rcAc } from "@ballast-rl/robust-control/constrained";
import { rcAcSchema, robustNacSchema } from "@ballast-rl/robust-control/internal";
import { rasrAc } from "@ballast-rl/robust-control/rasr";
import { envsOf } from "../../simulators/streams.js";
import { envsEntry, type NeuralMethod } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";
import { modelsEntry, modelsOf, presetWithModels } from "./models.js";

export const ACTOR_CRITICS: Readonly<Record<string, NeuralMethod>> = {
  "rasr-ac": {
    description: "PPO for a nested risk over several models",
    entries: {
      models: modelsEntry,
      risk: option(oneOf(RISK_NAMES), "erm", RISK_NAMES.join(", ")),
      beta: option(nonNegative, 0.9, "for erm: the aversion to risk; 0 is the mean"),
      level: option(share, 0.5, "for the others: a tail share"),
      ...ppoOptions,
      envs: envsEntry,
    },
    goal: ({ risk }) => `The best return if each step is valued by its ${risk} over the models`,
    preset: presetWithModels("ppo"),
    create: (nn, make, { models, risk, beta, level, envs, ...options }, random) =>
      rasrAc(nn, envsOf(make, envs, random), {
        ...options,
        models: modelsOf(make, models, random),
        risk: RISK_MEASURES[risk as RiskChoice["risk"]].create(
          Number(risk === "erm" ? beta : level),
        ),
        random: random.split("learner"),
      }),
  },
  "rc-ac": {
    description: "PPO for the worst of several models, within a budget on the worst-case cost",
    entries: { models: modelsEntry, ...rcAcSchema, envs: envsEntry },
    goal: ({ budget }) =>
      `The best return if each step goes as in the worst of the models${budget === undefined ? "" : `, at a discounted cost of at most ${budget}`}`,
    preset: presetWithModels("ppo"),
    create: (nn, make, { models, envs, ...options }, random) =>
      rcAc(nn, envsOf(make, envs, random), {
        ...options,
        models: modelsOf(make, models, random),
        random: random.split("learner"),
      }),
  },
  "robust-nac": {
    description: "PPO whose target is lowered by the norm of its critic's weights",
    entries: { ...robustNacSchema, envs: envsEntry },
    goal: ({ discount }) =>
      `The best worst-case reward per step, by way of a discount of ${discount}`,
    preset: (envId) => basePreset("ppo", envId),
    create: (nn, make, { envs, ...options }, random) =>
      robustNac(nn, envsOf(make, envs, random), { ...options, random: random.split("learner") }),
  },
};
