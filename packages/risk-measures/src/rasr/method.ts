import { defineMethod, InputError, mdpEnv, modelSource } from "@ballast-rl/core-mdp";
import { is, omitOptions, option, pickOptions } from "@ballast-rl/core-mdp/options";
import { riskObjective } from "../objective/objective.js";
import { riskRun } from "../objective/run.js";
import { RISK_NAMES, riskOptions } from "../registry.js";
import { actorCriticOptions, rasrActorCritic } from "./actor-critic.js";
import { policyGradientOptions, rasrPolicyGradient } from "./policy-gradient.js";

const paper = { authors: "Russel", title: "Learning to Act with Robustness" };

export const rasrPgMethod = defineMethod({
  name: "rasr-pg",
  description: "Policy gradient for the entropic risk (ERM) of a return",
  paper,
  supports: "Returns over a finite horizon",
  learnsFrom: modelSource,
  options: omitOptions(policyGradientOptions, ["random"]),
  preset: () => ({ steps: 5e6, options: {} }),
  create({ random, ...model }, settings) {
    const { beta, discount, horizon } = settings;
    const objective = riskObjective(model, { risk: "erm", beta }, { discount, horizon });
    const env = mdpEnv(model.mdp, random.split("env"));
    return riskRun(model.mdp, rasrPolicyGradient(env, { ...settings, random }), objective);
  },
});

export const rasrAcMethod = defineMethod({
  name: "rasr-ac",
  description: "Actor-critic for a nested risk",
  paper,
  supports: "Discounted rewards, in one model or several",
  learnsFrom: modelSource,
  options: {
    risk: option(
      is.oneOf(RISK_NAMES),
      "erm",
      "Risk measure to apply at every step: erm, evar, cvar or var.",
    ),
    ...pickOptions(riskOptions, ["beta", "level", "over"]),
    ...omitOptions(actorCriticOptions, ["random"]),
  },
  preset: () => ({ steps: 2e6, options: {} }),
  create({ random, ...model }, { risk, beta, level, over, ...settings }) {
    const { discount } = settings;
    if (discount === 1)
      throw new InputError("rasr-ac needs a discount below 1, such as --discount 0.95.");
    const objective = riskObjective(model, { risk, beta, level, over, nested: true }, { discount });
    const stepRisk = { risk: objective.risk, models: objective.models };
    const learner = rasrActorCritic(model.mdp, { ...settings, ...stepRisk, random });
    return riskRun(model.mdp, learner, objective);
  },
});
