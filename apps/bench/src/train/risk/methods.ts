import { InputError, mdpEnv } from "@ballast-rl/core-mdp";
import { omitOptions, oneOf, option } from "@ballast-rl/core-mdp/options";
import { requireTransient } from "@ballast-rl/risk-measures/entropic";
import { ermQLearning, evarQLearning } from "@ballast-rl/risk-measures/erm-q";
import {
  actorCriticSchema,
  ermQSchema,
  evarQSchema,
  policyGradientSchema,
} from "@ballast-rl/risk-measures/internal";
import { rasrActorCritic, rasrPolicyGradient } from "@ballast-rl/risk-measures/rasr";
import * as v from "valibot";
import { RISK_NAMES } from "../../risk/choice.js";
import { objectiveOf } from "../../risk/objective.js";
import type { TrainMethod } from "../method.js";
import { method } from "../tabular/method.js";
import { riskTrainee } from "./trainee.js";

export const RISK_METHODS: Readonly<Record<string, TrainMethod>> = {
  "erm-q": method(
    "Q-learning for the ERM of a total reward",
    3e6,
    ermQSchema,
    (world, options, random) => {
      requireTransient(world.mdp);
      const objective = objectiveOf(
        world,
        { risk: "erm", beta: options.beta },
        { criterion: "total" },
      );
      return riskTrainee(world.mdp, ermQLearning(mdpEnv(world.mdp, random), options), objective);
    },
  ),

  "evar-q": method(
    "Q-learning for the EVaR of a total reward",
    5e6,
    evarQSchema,
    (world, options, random) => {
      requireTransient(world.mdp);
      const objective = objectiveOf(
        world,
        { risk: "evar", level: options.level },
        { criterion: "total" },
      );
      return riskTrainee(world.mdp, evarQLearning(mdpEnv(world.mdp, random), options), objective);
    },
  ),

  "rasr-pg": method(
    "Policy gradient for the ERM of a return",
    5e6,
    omitOptions(policyGradientSchema, ["random"]),
    (world, options, random) => {
      const { beta, discount, horizon } = options;
      const objective = objectiveOf(world, { risk: "erm", beta }, { discount, horizon });
      const env = mdpEnv(world.mdp, random.split("env"));
      return riskTrainee(world.mdp, rasrPolicyGradient(env, { ...options, random }), objective);
    },
  ),

  "rasr-ac": method(
    "Actor-critic for a nested risk",
    2e6,
    {
      risk: option(oneOf(RISK_NAMES), "erm", RISK_NAMES.join(", ")),
      beta: option(v.number("a number"), undefined, "for erm: the aversion to risk"),
      level: option(v.number("a number"), undefined, "for the others: a tail share"),
      over: option(
        oneOf(["transitions", "models"]),
        undefined,
        "what the risk is of: transitions or models",
      ),
      ...omitOptions(actorCriticSchema, ["risk", "models", "weights", "random"]),
    },
    (world, { risk, beta, level, over, ...options }, random) => {
      if (options.discount === 1)
        throw new InputError("rasr-ac needs a discount below 1, such as --discount 0.95.");
      const choice = { risk, beta, level, over, nested: true };
      const objective = objectiveOf(world, choice, { discount: options.discount });
      const stepRisk = { risk: objective.risk, models: objective.models };
      return riskTrainee(
        world.mdp,
        rasrActorCritic(world.mdp, { ...options, ...stepRisk, random }),
        objective,
      );
    },
  ),
};
